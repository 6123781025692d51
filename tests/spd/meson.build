suite_sources = files(
  'dialect_test.c',
  'diskette_test.c',
  'in_property_test.c',
  'media_test.c',
  'module_test.c',
  'object_test.c',
  'support.c',
)

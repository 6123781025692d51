suite_sources = files(
  'damage_test.c',
  'disk_test.c',
  'formats_test.c',
  'image.c',
)

suite_sources = files(
  'as_test.c',
  'help_test.c',
  'make_test.c',
  'mistakes_test.c',
  'search_test.c',
  'usage_test.c',
)

suite_sources = files(
  'number_test.c',
)

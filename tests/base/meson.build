suite_sources = files(
  'diag_test.c',
  'file_test.c',
  'memory_test.c',
  'number_test.c',
  'text_test.c',
)

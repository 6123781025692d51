suite_sources = files(
  'builtin_test.c',
  'convert_test.c',
  'equ_test.c',
  'large_test.c',
  'sy_test.c',
  'table.c',
)

suite_sources = files(
  'disk_test.c',
  'program_test.c',
)

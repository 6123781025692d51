suite_sources = files(
  'cores_test.c',
  'ending_test.c',
  'options_test.c',
  'programs_test.c',
  'running.c',
  'terminal_test.c',
)

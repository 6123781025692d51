suite_sources = files(
  'cases_test.c',
  'diagnostics_test.c',
  'files_test.c',
  'leniency_test.c',
  'support.c',
)

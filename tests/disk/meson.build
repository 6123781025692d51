suite_sources = files(
  'commands_test.c',
  'faults_test.c',
  'formats_test.c',
  'model_test.c',
  'safety_test.c',
  'samples.c',
)

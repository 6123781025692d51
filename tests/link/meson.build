suite_sources = files(
  'dump_test.c',
  'layout_test.c',
  'library_test.c',
  'modules.c',
  'objfile_test.c',
  'overlay_run_test.c',
  'overlay_test.c',
  'split_test.c',
  'symbols_test.c',
)

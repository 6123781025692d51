support = static_library('support', 'support/sandbox.c',
  c_args: [
    '-DBUILD_ROOT="@0@"'.format(meson.project_build_root()),
    '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  ],
  dependencies: [core, criterion],
)

suites = [
  'asm',
  'base',
  'cli',
  'disk',
  'diskmon',
  'dtc',
  'link',
  'macro88',
  'northstar',
  'run',
  'spd',
  'syms',
  'system88',
]
foreach suite : suites
  subdir(suite)
  program = executable('test-' + suite, suite_sources,
    link_with: support,
    dependencies: [core, criterion],
  )
  test(suite, program, depends: track0, timeout: 900)
endforeach

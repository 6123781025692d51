project('track0', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', language: 'c')
add_project_arguments(cc.get_supported_arguments(
  '-Wshadow', '-Wconversion', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wwrite-strings',
  '-Wcast-qual', '-Wvla', '-Wundef', '-Wformat-security',
), language: 'c')

jansson = dependency('jansson')
z80ex = cc.find_library('z80ex', has_headers: 'z80ex/z80ex.h', required: get_option('z80ex'))
if z80ex.found()
  add_project_arguments('-DHAVE_Z80EX', language: 'c')
endif
if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

list = ['sh', '-c', 'p=$1; shift; find "$@" -type f -path "$p" 2>/dev/null | sort', 'list']
sources = files(run_command(list, '*.c', 'base', 'syms', 'link', 'asm', 'loaders', 'run', check: true).stdout().split())
embedded = files(run_command(list, '*/data/*', 'syms', 'link', 'asm', 'loaders', 'run', 'cli', check: true).stdout().split())
sources += custom_target('embedded.c', depend_files: embedded, output: 'embedded.c',
  command: [find_program('scripts/embed.py'), '@OUTPUT@', meson.project_source_root(), embedded])
fs = import('fs')
if fs.exists('asm/meson.build')
  subdir('asm')
endif

core = declare_dependency(
  link_with: static_library('track0', sources, dependencies: [jansson, z80ex]),
  include_directories: '.',
  dependencies: [jansson, z80ex],
)
track0 = executable('track0', files(run_command(list, '*.c', 'cli', check: true).stdout().split()),
  c_args: '-DTRACK0_VERSION="@0@"'.format(meson.project_version()),
  dependencies: core,
  install: true,
)

criterion = dependency('criterion', required: get_option('tests'))
if criterion.found()
  support = static_library('support', files(run_command(list, '*.c', 'tests/support', check: true).stdout().split()),
    c_args: ['-DBUILD_ROOT="@0@"'.format(meson.project_build_root()), '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root())],
    dependencies: [core, criterion])
  foreach suite : run_command('sh', '-c', 'ls tests/*/*_test.c | cut -d/ -f2 | uniq', check: true).stdout().split()
    test(suite, executable('test-' + suite, files(run_command(list, '*.c', 'tests' / suite, check: true).stdout().split()),
      link_with: support, dependencies: [core, criterion]), depends: track0, timeout: 600)
  endforeach
endif
if get_option('fuzzers')
  foreach source : run_command(list, '*_fuzz.c', 'tests/fuzz', check: true).stdout().split()
    executable('fuzz-' + fs.stem(source).replace('_fuzz', ''), source, link_args: '-fsanitize=fuzzer', dependencies: core)
  endforeach
endif

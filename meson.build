project('track0', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'b_lto=true', 'warning_level=3'],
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
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

# Each folder adds its C files, and the data files that are compiled into the program.
sources = []
embedded = []
foreach folder : ['base', 'syms', 'link', 'asm', 'loaders', 'run', 'cli']
  subdir(folder)
endforeach
sources += custom_target('embedded.c',
  input: embedded,
  output: 'embedded.c',
  command: [find_program('scripts/embed.py'), '@OUTPUT@', meson.project_source_root(), '@INPUT@'],
)

core = declare_dependency(
  link_with: static_library('track0', sources, dependencies: [jansson, z80ex]),
  include_directories: '.',
  dependencies: [jansson, z80ex],
)

# The program finds its make fragment from its own place, so an installation can be moved.
prefix = get_option('prefix')
data_folder = run_command('realpath', '-ms', '--relative-to', prefix / get_option('bindir'),
  prefix / get_option('datadir') / 'track0', check: true).stdout().strip()
track0 = executable('track0', command_sources,
  c_args: [
    '-DTRACK0_VERSION="@0@"'.format(meson.project_version()),
    '-DTRACK0_DATA_FOLDER="@0@"'.format(data_folder),
  ],
  dependencies: core,
  install: true,
)
subdir('extras')

criterion = dependency('criterion', required: get_option('tests'))
if criterion.found()
  subdir('tests')
endif
if get_option('fuzzers')
  subdir('tests/fuzz')
endif

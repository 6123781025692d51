sources += custom_target('grammar', input: 'grammar.y', output: ['grammar.c', 'grammar.h'],
  command: [find_program('bison'), '-Wall', '-Werror', '--header=@OUTPUT1@', '-o', '@OUTPUT0@', '@INPUT@'],
)
sources += custom_target('scanner', input: 'scanner.l', output: 'scanner.c',
  command: [find_program('flex'), '-o', '@OUTPUT@', '@INPUT@'],
)

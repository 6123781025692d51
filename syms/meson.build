sources += files(
  'builtin.c',
  'equ_define.c',
  'equ_expr.c',
  'equ_line.c',
  'equ_number.c',
  'equ_read.c',
  'equ_scope.c',
  'equ_write.c',
  'index.c',
  'json.c',
  'lookalike.c',
  'sy.c',
  'syms.c',
  'word.c',
)
embedded += files(
  'data/diskmon.txt',
  'data/dtc.txt',
  'data/northstar.txt',
  'data/spd.txt',
  'data/system88-twin.txt',
  'data/system88.txt',
)

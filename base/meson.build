sources += files(
  'arena.c',
  'buffer.c',
  'diag.c',
  'escape.c',
  'file.c',
  'number.c',
  'replace.c',
  'settings.c',
  'strtab.c',
  'suggest.c',
  'text.c',
)

readers = [
  'archive',
  'disk_diskmon',
  'disk_dtc',
  'disk_northstar',
  'disk_spd',
  'disk_system88',
  'dri',
  'equ',
  'hex',
  'macro88',
  'northstar',
  'object',
  'spd_dialect',
  'run',
  'spd_formats',
  'spd_opcodes',
  'standard',
  'sy',
  'syms_json',
  'system88_program',
]
foreach reader : readers
  executable('fuzz-' + reader, reader + '_fuzz.c', link_args: '-fsanitize=fuzzer', dependencies: core)
endforeach

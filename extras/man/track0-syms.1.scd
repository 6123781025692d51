track0-syms(1)

# NAME

track0-syms - list, explain, compare and convert symbol tables

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

A table is a System 88 .SY file, a text of EQU lines, a JSON file, or the name of a target for its
built-in table of entry points.

# COMMANDS

@COMMANDS@

# SEE ALSO

*track0*(1), *track0-as*(1)

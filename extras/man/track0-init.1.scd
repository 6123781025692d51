track0-init(1)

# NAME

track0-init - start a project

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

Writes Makefile, hello.asm and, where the system's programs can be run, tests/hello.expected into
FOLDER or the current folder. It overwrites nothing.

# OPTIONS

@OPTIONS@

# EXAMPLE

@EXAMPLE@

# SEE ALSO

*track0*(1), *track0.mk*(7)

track0-run(1)

# NAME

track0-run - run a program without its machine

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

Loads the program as its system would and runs it on an 8080 or Z80. The system's documented entry
points are served by track0 itself, so no ROM or system disk is needed. The console is standard input
and output. The image changes only when asked.

The status is 0 after the system's normal exit. Any other end comes with a message, the registers and
the last calls.

# OPTIONS

@OPTIONS@

# EXAMPLE

@EXAMPLE@

# SEE ALSO

*track0*(1), *track0.mk*(7)

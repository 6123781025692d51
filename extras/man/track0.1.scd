track0(1)

# NAME

track0 - cross toolchain for five floppy-disk systems of the 1970s

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

track0 assembles and links programs, writes them into disk images and runs them. Numbers on the
command line are written 2A00H, 0x2A00 or in decimal. Success is silent. A failed command leaves no
output file and an unchanged image.

# COMMANDS

@OPTIONS@

# TARGETS

*system88*, *system88-twin*
	PolyMorphic System 88, single-user and TwinSystem

*northstar*
	North Star DOS

*diskmon*
	Digital Group DISKMON

*dtc*
	DTC Micro File

*spd*
	Incoterm SPD/DOS

# WARNINGS

*-Wno-*NAME silences a warning and *-Werror=*NAME makes it an error.

@WARNINGS@

# ENVIRONMENT

*NO_COLOR*
	If set, diagnostics have no colour even on a terminal.

# FILES

_PREFIX/share/doc/track0_
	The manual: a tutorial, the dialects, linking, and a page for each system.

_PREFIX/share/track0/track0.mk_
	The make rules.

# EXIT STATUS

0 done, 1 bad input, 2 bad usage.

# EXAMPLE

@EXAMPLE@

# SEE ALSO

*track0-as*(1), *track0-link*(1), *track0-disk*(1), *track0-syms*(1), *track0-dump*(1),
*track0-run*(1), *track0-init*(1), *track0.mk*(7)

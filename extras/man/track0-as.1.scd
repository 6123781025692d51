track0-as(1)

# NAME

track0-as - assemble 8080, Z80 and SPD sources

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

Assembles the sources as one text, links the result and writes it to the host or into a disk image.
With *-c* it stops at an object. The dialects are *standard* (M80 and today's Z80 spellings), *dri*,
*macro88*, *northstar* and *spd*.

A file that a source names is looked for beside that source, then in the *-I* folders and images,
then in the *--disk* image. Letter case may differ, unless two files match. REFS NAME takes NAME.SY
from those places, or else a built-in table. DEFS NAME writes NAME.SY beside the output, or into the
image.

# OPTIONS

@OPTIONS@

# EXAMPLE

@EXAMPLE@

# SEE ALSO

*track0*(1), *track0-link*(1), *track0-syms*(1), *track0.mk*(7)

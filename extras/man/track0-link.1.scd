track0-link(1)

# NAME

track0-link - link objects, libraries and overlays

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

Places the objects' sections in the target's memory, finishes their expressions and writes the
program. A library is an *ar*(1) archive of objects, or an SPD relocatable file; only needed members
are taken. An object keeps no target, so give *--target* or an existing *--disk* image.

A plain CALL from the root to a public routine of an overlay goes through a stub that loads the
overlay. The root and all overlays are written in one update of the image.

# OPTIONS

@OPTIONS@

# EXAMPLE

@EXAMPLE@

# SEE ALSO

*track0*(1), *track0-as*(1), *track0-dump*(1), *ar*(1)

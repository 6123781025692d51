track0-dump(1)

# NAME

track0-dump - explain an object, a library or a program file

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

Shows the structure of a file on the host or inside a disk image.

# OPTIONS

@OPTIONS@

# EXAMPLE

@EXAMPLE@

# SEE ALSO

*track0*(1), *track0-link*(1), *track0-disk*(1)

track0-disk(1)

# NAME

track0-disk - make, list, change and check disk images

# SYNOPSIS

@SYNOPSIS@

# DESCRIPTION

Works on raw sector images, whose system is told from their contents unless *--target* names it. An
image is replaced whole or not at all, a damaged one is never written to, and several commands may
write to one image at once.

# COMMANDS

@COMMANDS@

# SEE ALSO

*track0*(1), *track0-dump*(1)

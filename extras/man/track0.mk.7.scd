track0.mk(7)

# NAME

track0.mk - make rules that build programs into a disk image

# SYNOPSIS

```
TARGET = system88
IMAGE = work.pm
PROGRAMS = HELLO.GO

include $(shell track0 init --fragment)
```

# DESCRIPTION

Gives GNU make 4.2 or later the goals *all*, *run*, *test* and *clean*. A step is repeated when its
command or a file that it read has changed. An image that the rules did not create is written to, but
never replaced or deleted.

# VARIABLES

*TARGET*, *IMAGE*, *PROGRAMS*
	The system, the image, and the programs' names in it. Required.

*BASE_IMAGE*
	Start from a copy of this image, not from a blank one.

*TEXTS*, *DATA*
	Names in the image for host files that are converted as text, or stored as they are.

NAME\_*SOURCES*
	The files for NAME, assembled as one text. For HELLO.GO the default is hello.asm.

NAME\_*MODULES*
	For a program or an overlay: sources that are assembled one by one and linked, and finished
	files that end in .o, .a or .R.

NAME\_*OVERLAYS*
	The names of the program's overlays.

NAME\_*NEEDS*
	Earlier files of the image whose results NAME reads from it, by REFS or IN.

NAME\_*FLAGS*
	Options for the command that writes NAME, or that assembles the module NAME.

*ASFLAGS*, *LDFLAGS*, *RUNFLAGS*, *NEWFLAGS*
	Options for *as*, *link*, *run* and *disk new*.

*TARGETFLAGS*
	Options for each of *as*, *link* and *run*.

*RUN*, *ARGS*
	What *make run* starts, by default the first program, and its arguments.

*RUNNER*
	The command that *run* and *test* put before the image and the program.

*TESTS*
	Test names; by default, tests/\*.expected without the extension. The program's output must equal
	NAME.expected. NAME.input holds its keys, and NAME.command replaces RUN and ARGS.

*BUILD*, *CLEAN*, *TRACK0*
	The folder for objects and stamps, further files for *make clean*, and the track0 command.

# SEE ALSO

*track0*(1), *track0-init*(1), *make*(1)

# A library of two relocatable modules, and a program whose overlays take them in.
TARGET = spd
IMAGE = work.spd
PROGRAMS = FORMS.R ENTRY.O
FORMS.R_SOURCES = order.asm invoice.asm
ENTRY.O_NEEDS = FORMS.R

# track0 cannot run SPD programs, so "run" and "test" show the file instead.
RUN = ENTRY.O
RUNNER = $(TRACK0) dump --disk

include $(shell track0 init --fragment)

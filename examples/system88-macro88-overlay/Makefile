# An overlay as the vendor wrote them: the root's DEFS leaves Root.SY on the disk, and the overlay
# takes the root's addresses from it.
TARGET = system88
IMAGE = work.pm
PROGRAMS = ROOT.GO Shou.OV
Shou.OV_SOURCES = shout.asm
Shou.OV_NEEDS = ROOT.GO
ARGS = is anybody there

include $(shell track0 init --fragment)

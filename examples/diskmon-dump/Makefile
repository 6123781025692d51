TARGET = diskmon
IMAGE = work.dsk
PROGRAMS = DUMP.GO
TEXTS = POEM.TX
POEM.TX_SOURCES = ../common/poem.txt

include $(shell track0 init --fragment)

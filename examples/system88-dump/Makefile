TARGET = system88
IMAGE = work.pm
PROGRAMS = DUMP.GO
TEXTS = POEM.TX
POEM.TX_SOURCES = ../common/poem.txt
ARGS = POEM.TX

include $(shell track0 init --fragment)

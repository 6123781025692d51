TARGET = dtc
IMAGE = work.img
PROGRAMS = DUMP.P
TEXTS = POEM.T
POEM.T_SOURCES = ../common/poem.txt
ARGS = POEM

include $(shell track0 init --fragment)

TARGET = northstar
IMAGE = work.nsi
PROGRAMS = DUMP
TEXTS = POEM
POEM_SOURCES = ../common/poem.txt
ARGS = POEM

include $(shell track0 init --fragment)

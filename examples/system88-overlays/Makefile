# A root and two overlays, Sqrs.OV and Fibo.OV, which Ovrto loads.
TARGET = system88
IMAGE = work.pm
ASFLAGS = --dialect standard -D SYSTEM88
PROGRAMS = TABLES.GO
TABLES.GO_MODULES = ../common/console.asm ../common/tables.asm
TABLES.GO_OVERLAYS = Sqrs Fibo
Sqrs_MODULES = ../common/squares.asm
Fibo_MODULES = ../common/fibonacci.asm

include $(shell track0 init --fragment)

# A root and two overlays, SQRS.P and FIBO.P, which OVERL loads.
TARGET = dtc
IMAGE = work.img
ASFLAGS = -D DTC
PROGRAMS = TABLE.P
TABLE.P_MODULES = ../common/console.asm ../common/tables.asm
TABLE.P_OVERLAYS = SQRS FIBO
SQRS_MODULES = ../common/squares.asm
FIBO_MODULES = ../common/fibonacci.asm

include $(shell track0 init --fragment)

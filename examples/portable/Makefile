# One program for four systems. "make TARGET=dtc run" takes just one of them.
SYSTEMS = system88 northstar diskmon dtc

ifndef TARGET
.PHONY: all run test clean $(SYSTEMS)
all run test clean: $(SYSTEMS)
$(SYSTEMS):
	$(MAKE) TARGET=$@ $(MAKECMDGOALS)
else

system88 = primes.pm PRIMES.GO SYSTEM88
northstar = primes.nsi PRIMES NORTHSTAR
diskmon = primes.dsk PRIMES.GO DISKMON
dtc = primes.img PRIME.P DTC

BUILD = build/$(TARGET)
IMAGE = $(word 1,$($(TARGET)))
PROGRAMS = $(word 2,$($(TARGET)))
ASFLAGS = --dialect standard -D $(word 3,$($(TARGET)))
$(PROGRAMS)_MODULES = ../common/console.asm primes.asm

include $(shell track0 init --fragment)
endif

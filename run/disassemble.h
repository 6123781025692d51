/* Spells one instruction, for the trace. */
#pragma once

#include "run/processor.h"

/* Appends the instruction at `address` in Zilog's mnemonics or Intel's, and returns its length. */
size_t disassemble(const Processor *cpu, uint16_t address, bool zilog, Buffer *out);

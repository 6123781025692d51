/* Objects and programs in words, for `dump`. All text from a file is escaped. */
#pragma once

#include "link/program.h"

void describe_object(const Object *object, Buffer *out);
/* Its addresses, and the words that a relocating loader adjusts. */
void describe_program(const Program *program, Buffer *out);
/* The bytes that it loads, overlays included. */
void describe_contents(const Program *program, Buffer *out);
/* Rows of hexadecimal and ASCII, numbered from `address`. */
void describe_bytes(Bytes bytes, uint32_t address, Buffer *out);

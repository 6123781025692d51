/* What Macro-88's expressions have, and lack, beside the common grammar. */
#pragma once

#include "asm/dialect.h"

extern const Word macro88_words[];

/* The dialect's hooks of these names. */
void macro88_vet_token(Parser *parser, const Token *previous);
uint16_t macro88_remainder(Assembler *as, uint16_t true_remainder);

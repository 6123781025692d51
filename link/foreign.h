/* 8080 and Z80 code on its way into an SPD relocatable file. */
#pragma once

#include "link/link.h"

/* If the request's 8080 or Z80 objects hold addresses, links them and puts one absolute object in
 * their place, with a warning. False after errors. */
bool foreign_fix_addresses(Arena *arena, Diag *diag, LinkRequest *request);

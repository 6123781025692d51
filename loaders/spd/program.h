/* Object files (O) as a program format. */
#pragma once

#include "loaders/spd/records.h"

enum { LOWEST_ROOT_ADDRESS = 0x100, TOP_SECTOR = 0x7E00, RESTART_VECTOR = 0x7FFC, CURSOR = 0x7FFE };

extern const Format spd_object_format;

/* The CNFG of --cnfg, else the one that all of `attributes` agree on. False after errors. */
bool spd_choose_cnfg(const FormatContext *context, const Settings *attributes, uint8_t *cnfg);
/* The header for a program, from its source, the options and its extent. False after errors. */
bool spd_make_header(const FormatContext *context, const Program *program, uint8_t *header);
/* Each reason for which SPD/DOS would refuse to load the program. */
StringList spd_refusals(const FormatContext *context, const Program *program,
                        const uint8_t *header);
/* Warns that the code of another CPU is only data to an SPD. */
void spd_warn_foreign(const FormatContext *context, Cpu cpu, const char *what);

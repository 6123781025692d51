/* The descriptors of the single-user System 88 and the TwinSystem. They share their disks and
 * formats, and differ in their memory and entry points. */
#include "loaders/system.h"

#include "loaders/system88/disk.h"
#include "loaders/system88/formats.h"

extern const OverlayScheme system88_overlays, system88_twin_overlays;

// clang-format off
#define LOW_MEMORY \
    {{0x0000, 0x2000}, MEMORY_SYSTEM, "the ROM, its variables, the controllers or the screen"}, \
    {{0x2000, 0x2800}, MEMORY_OVERLAY, "the overlay area"}, \
    {{0x2800, 0x2C00}, MEMORY_SYSTEM, "the directory buffer"}, \
    {{0x2C00, 0x2F00}, MEMORY_SYSTEM, "the system's variables"}
// clang-format on

static const MemoryRegion single_memory[] = {
    LOW_MEMORY,
    {{0x2F00, 0x3200}, MEMORY_SYSTEM, "the printer driver"},
    {{0x3200, ADDRESS_SPACE}, MEMORY_FREE, "user memory"},
};

static const MemoryRegion twin_memory[] = {
    LOW_MEMORY,
    {{0x2F00, 0xDE00}, MEMORY_FREE, "user memory"},
    {{0xDE00, 0xE000}, MEMORY_SYSTEM, "the stack"},
    {{0xE000, ADDRESS_SPACE}, MEMORY_SYSTEM, "the system's shared code"},
};

static const SystemOption options[] = {
    {"sectors", "N", "size of a new image: 350 (default), 700, 1400, 2464 or 4928",
     FOR_NEW | FOR_PUT | FOR_BUILD},
    {"label", "NAME", "name of a new disk, up to 8 characters", FOR_NEW | FOR_PUT | FOR_BUILD},
    {"system", NULL, "set the file's system flag", FOR_PUT | FOR_BUILD},
    {"no-system", NULL, "clear the system flag of the file that is replaced", FOR_PUT | FOR_BUILD},
    {"no-new", NULL, "clear the file's new flag", FOR_PUT | FOR_BUILD},
    {0},
};

#define IN_COMMON                                                                             \
    .cpu = CPU_8080, .dialect = "macro88", .radix = RADIX_HEX, .symbols_file = "SYSTEM",      \
    .formats = system88_formats, .filesystem = &system88_filesystem, .image_extension = "pm", \
    .options = options, .needs_load_address = true

const System system88_system = {
    .name = "system88",
    .title = "PolyMorphic System 88",
    .origin = 0x3200,
    .memory = {single_memory, COUNT_OF(single_memory)},
    .symbols = "system88",
    .overlays = &system88_overlays,
    IN_COMMON,
};

const System system88_twin_system = {
    .name = "system88-twin",
    .title = "PolyMorphic System 88 TwinSystem",
    .origin = 0x2F00,
    .memory = {twin_memory, COUNT_OF(twin_memory)},
    .symbols = "system88-twin",
    .overlays = &system88_twin_overlays,
    IN_COMMON,
};

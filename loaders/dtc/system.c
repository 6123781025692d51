/* The descriptor of the DTC Micro File. */
#include "loaders/dtc/dtc.h"

extern const OverlayScheme dtc_overlays;

static const MemoryRegion regions[] = {
    {{0x0000, 0x1C00}, MEMORY_SYSTEM, "the monitor's ROM"},
    {{0x1C00, 0x2000}, MEMORY_SYSTEM, "reserved memory"},
    {{0x2000, 0x2600}, MEMORY_SYSTEM, "the monitor's buffers"},
    {{0x2600, 0x2700}, MEMORY_SYSTEM, "the area of EXEC"},
    {{0x2700, DTC_PROGRAM_ORIGIN}, MEMORY_SYSTEM, "the area of the transient commands"},
    {{DTC_PROGRAM_ORIGIN, 0x4000}, MEMORY_FREE, "the memory of the smallest system"},
    {{0x4000, ADDRESS_SPACE}, MEMORY_OPTIONAL, "memory above 3FFFH"},
};

static const SystemOption options[] = {
    {"label", "TEXT", "the disk's label", FOR_NEW},
    {"overlay-unit", "N", "the drive that overlays load from (default: the first two)", FOR_BUILD},
    {0},
};

const System dtc_system = {
    .name = "dtc",
    .title = "DTC Micro File",
    .cpu = CPU_8080,
    .dialect = "standard",
    .radix = RADIX_HEX,
    .origin = DTC_PROGRAM_ORIGIN,
    .memory = {regions, COUNT_OF(regions)},
    .symbols = "dtc",
    .formats = (const Format *const[]){&dtc_p_format, NULL},
    .filesystem = &dtc_filesystem,
    .image_extension = "img",
    .overlays = &dtc_overlays,
    .options = options,
};

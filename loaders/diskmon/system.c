/* The descriptor of the Digital Group's DISKMON. */
#include "loaders/diskmon/diskmon.h"

extern const OverlayScheme diskmon_overlays;

static const MemoryRegion regions[] = {
    {{0x0000, 0x0100}, MEMORY_SYSTEM, "the boot PROM"},
    {{0x0100, 0x4000}, MEMORY_FREE, "the memory of the smallest system"},
    {{0x4000, 0xE000}, MEMORY_OPTIONAL, "memory above 16K"},
    {{0xE000, 0xE600}, MEMORY_SYSTEM, "DISKMON"},
    {{0xE600, 0xE800}, MEMORY_OVERLAY, "DISKMON's overlay buffer"},
    {{0xE800, ADDRESS_SPACE}, MEMORY_OPTIONAL, "memory above DISKMON"},
};

static const SystemOption options[] = {
    {"system", NULL, "give a new disk the system layout, with slots for overlays",
     FOR_NEW | FOR_BUILD},
    {"phideck", NULL, "make a new image a Phideck cassette", FOR_NEW | FOR_BUILD},
    {"blocks", "N", "the length of a new cassette (default: 1001)", FOR_NEW | FOR_BUILD},
    {"replace-system-overlay", NULL, "allow a change to overlays 1 to 19, DISKMON's own",
     FOR_PUT | FOR_BUILD | FOR_REMOVE},
    {"overlay-unit", "N", "the drive that overlays load from (default: the first two)", FOR_BUILD},
    {0},
};

const System diskmon_system = {
    .name = "diskmon",
    .title = "Digital Group DISKMON",
    .cpu = CPU_Z80,
    .dialect = "standard",
    .radix = RADIX_SPLIT_OCTAL,
    .origin = 0x0100,
    .memory = {regions, COUNT_OF(regions)},
    .symbols = "diskmon",
    .formats = (const Format *const[]){&diskmon_go_format, &diskmon_ob_format,
                                       &diskmon_overlay_format, NULL},
    .filesystem = &diskmon_filesystem,
    .image_extension = "dsk",
    .overlays = &diskmon_overlays,
    .options = options,
};

/* The descriptor of Incoterm SPD/DOS, release 6. */
#include "loaders/spd/diskette.h"
#include "loaders/spd/media.h"
#include "loaders/spd/modules.h"
#include "loaders/spd/program.h"

extern const OverlayScheme spd_overlays;

static const Format library_format = {
    .name = "r",
    .extension = "R",
    .summary = "SPD/DOS relocatable file: a library of modules",
    .origin = NO_ADDRESS,
    .describe = spd_library_describe,
    .write_modules = spd_library_write,
    .read_modules = spd_library_read,
};

static const Format *const formats[] = {
    &spd_object_format,
    &library_format,
    &spd_tape_format,
    &spd_cassette_format,
    &spd_cards_format,
    &spd_magtape_format,
    NULL,
};

/* What may not be loaded depends on the segment, so the object format warns of it, not the map. */
static const MemoryRegion regions[] = {
    {.span = {LOWEST_ROOT_ADDRESS, TOP_SECTOR}, .use = MEMORY_FREE, .name = "program memory"},
    {.span = {TOP_SECTOR, RESTART_VECTOR}, .use = MEMORY_SECTION, .name = TOP_SECTION},
    {.span = {TOP_SECTOR, RESTART_VECTOR}, .use = MEMORY_SECTION, .name = LITERAL_SECTION},
};

static const SystemOption options[] = {
    {"label", "TEXT", "a new diskette's serial number, up to 8 characters", FOR_NEW | FOR_BUILD},
    {"model", "M", "the machine: 10/20, 10/24, 10/25 or 20/20", FOR_NEW | FOR_BUILD},
    {"file-label", "TEXT", "the file's label, up to 40 characters", FOR_PUT | FOR_BUILD},
    {"interlace", "N", "the file's interlace factor: odd, or 0 for data", FOR_PUT | FOR_BUILD},
    {"cnfg", "N", "in place of CNFG: 0, 10, 20, 24 or 25", FOR_BUILD},
    {"memory-size", "K", "in place of SIZE: 4, 8, 16 or 32", FOR_BUILD},
    {0},
};

static bool adapt(System *copy, Arena *arena, Diag *diag, const Settings *settings, Bytes image) {
    (void)copy, (void)arena, (void)image;
    const char *model = settings_get(settings, "model");
    return !model || spd_model_named(model) ||
           diag_error(diag, NULL, "--model takes 10/20, 10/24, 10/25 or 20/20, not '%s'", model);
}

const System spd_system = {
    .name = "spd",
    .title = "Incoterm SPD/DOS",
    .cpu = CPU_SPD,
    .dialect = "spd",
    .radix = RADIX_HEX,
    .origin = LOWEST_ROOT_ADDRESS,
    .memory = {regions, COUNT_OF(regions)},
    .symbols = "spd",
    .formats = formats,
    .filesystem = &spd_filesystem,
    .image_extension = "spd",
    .overlays = &spd_overlays,
    .options = options,
    .adapt = adapt,
};

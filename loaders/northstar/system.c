/* The North Star descriptor. The DOS exists at several addresses and in several sizes, so the entry
 * points, the memory map and the programs' origin are fitted to the options and the image. */
#include "loaders/northstar/northstar.h"

enum {
    STANDARD_BASE = 0x2000,
    SINGLE_DENSITY_DOS_SIZE = 0xA00,
    DOUBLE_DENSITY_DOS_SIZE = 0xD00,
    CONTROLLER = 0xE800,
    CONTROLLER_END = 0xEC00
};

/* The jumps COUT to DOS at the start of every release. */
enum { FIRST_JUMP = 0x0D, LAST_JUMP = 0x28, JUMP_SIZE = 3, JMP = 0xC3 };

/* Release 2.1.1 has a bit for each two-sided drive, and was shipped with none set. */
enum { BASE_OF_211 = 0x0100, TWO_SIDED_DRIVES = 0x34, UNIT_1 = 0x80 };

typedef struct {
    uint32_t base, size;
    bool has_controller; /* in the address space */
} Release;

/* Releases that were sold for another address than the standard one. */
static const Release moved_releases[] = {
    {BASE_OF_211, 0x0F00, true}, /* 2.1.1 */
    {0xF800, 0x0800, false},     /* GDOS, of the Advantage */
};

extern const OverlayScheme northstar_overlays;

const NorthstarGeometry *northstar_chosen_geometry(const Settings *settings, Diag *diag) {
    const char *name = settings_get(settings, "density");
    const NorthstarGeometry *geometry = northstar_geometry_named(name ? name : "single");
    if (!geometry)
        diag_error(diag, NULL, "--density takes single, double or quad, not '%s'", name);
    return geometry;
}

static Release release_at(uint32_t base, bool is_double) {
    for (size_t i = 0; i < COUNT_OF(moved_releases); i++)
        if (moved_releases[i].base == base)
            return moved_releases[i];
    return (Release){base, is_double ? DOUBLE_DENSITY_DOS_SIZE : SINGLE_DENSITY_DOS_SIZE, true};
}

/* Programs follow the DOS, unless it lies at the top of memory. */
static uint16_t program_origin(const Release *release) {
    uint32_t end = release->base + release->size;
    return end < CONTROLLER ? (uint16_t)end : 0;
}

static const uint8_t *boot_sector(Bytes image) {
    return image.data + NORTHSTAR_DIRECTORY_SECTORS * northstar_geometry(image.size)->sector_size;
}

static bool has_jump_table(const uint8_t *sector) {
    for (unsigned at = FIRST_JUMP; at <= LAST_JUMP; at += JUMP_SIZE)
        if (sector[at] != JMP)
            return false;
    return true;
}

/* The vendor's utilities were built for the release beside them. */
static uint32_t base_from_utility(Bytes image) {
    NorthstarEntry utility;
    if (northstar_find(image, bytes_of_string("CD"), &utility))
        for (size_t i = 0; i < COUNT_OF(moved_releases); i++)
            if (utility.go == program_origin(&moved_releases[i]))
                return moved_releases[i].base;
    return STANDARD_BASE;
}

/* A double-density DOS tells the boot PROM its page in its first byte. GDOS boots otherwise. */
static uint32_t base_on(Bytes image) {
    const NorthstarGeometry *geometry = northstar_geometry(image.size);
    if (!geometry || !geometry->is_double)
        return STANDARD_BASE;
    const uint8_t *boot = boot_sector(image);
    if (has_jump_table(boot))
        return (uint32_t)boot[0] << 8;
    for (uint32_t slot = 0; slot < geometry->slots; slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (northstar_is_dos(&entry))
            return boot[0] && bytes_equal(entry.name, bytes_of_string("DOS"))
                       ? (uint32_t)boot[0] << 8
                       : base_from_utility(image);
    }
    return STANDARD_BASE;
}

bool northstar_dos_is_one_sided(Bytes image) {
    if (base_on(image) != BASE_OF_211)
        return false;
    const uint8_t *boot = boot_sector(image);
    return has_jump_table(boot) && !(boot[TWO_SIDED_DRIVES] & UNIT_1);
}

static const MemoryRegion standard_regions[] = {
    {{STANDARD_BASE, STANDARD_BASE + SINGLE_DENSITY_DOS_SIZE}, MEMORY_SYSTEM, "the DOS"},
    {{CONTROLLER, CONTROLLER_END}, MEMORY_SYSTEM, "the disk controller"},
};

/* A DOS in the controller's usual place means that the controller is elsewhere. */
static MemoryMap memory_of(Arena *arena, const Release *release) {
    MemoryRegion dos = standard_regions[0], controller = standard_regions[1];
    MemoryRegion *regions = arena_alloc(arena, sizeof standard_regions);
    size_t count = 0;
    dos.span = (Span){release->base, release->base + release->size};
    if (release->has_controller && controller.span.end <= dos.span.start)
        regions[count++] = controller;
    regions[count++] = dos;
    if (release->has_controller && dos.span.end <= controller.span.start)
        regions[count++] = controller;
    return (MemoryMap){regions, count};
}

static bool adapt(System *copy, Arena *arena, Diag *diag, const Settings *settings, Bytes image) {
    const NorthstarGeometry *chosen = northstar_chosen_geometry(settings, diag);
    uint32_t base = base_on(image);
    if (!chosen || !settings_number(settings, diag, "dos-origin", ADDRESS_SPACE - 1, &base))
        return false;
    const NorthstarGeometry *geometry = image.size ? northstar_nearest_geometry(image) : chosen;
    if (geometry != chosen && settings_get(settings, "density"))
        return diag_error(diag, NULL, "--density is %s, but the image is %s", chosen->name,
                          geometry->title);
    Release release = release_at(base, geometry->is_double);
    if (base + release.size > ADDRESS_SPACE) {
        if (settings_get(settings, "dos-origin"))
            return diag_error(diag, NULL, "a DOS at %04XH would run past 0FFFFH", base);
        release = release_at(STANDARD_BASE, geometry->is_double);
    }
    copy->base = (uint16_t)release.base;
    copy->origin = program_origin(&release);
    copy->memory = memory_of(arena, &release);
    return true;
}

static const SystemOption options[] = {
    {"density", "D", "single (the default), double or quad",
     FOR_NEW | FOR_PUT | FOR_BUILD | FOR_RUN},
    {"dos-origin", "ADDR", "where the DOS lies (default: from the image, else 2000H)",
     FOR_BUILD | FOR_RUN},
    {"label", "TEXT", "name the disk with a label entry", FOR_NEW},
    {"type", "N", "the file's type, 0 to 127 (default: 1 with --load, else 0)", FOR_PUT},
    {"overlay-unit", "N", "the drive that overlays load from (default: the first two)", FOR_BUILD},
    {0},
};

const System northstar_system = {
    .name = "northstar",
    .title = "North Star DOS",
    .cpu = CPU_8080,
    .dialect = "standard",
    .radix = RADIX_HEX,
    .origin = STANDARD_BASE + SINGLE_DENSITY_DOS_SIZE,
    .memory = {standard_regions, COUNT_OF(standard_regions)},
    .symbols = "northstar",
    .base = STANDARD_BASE,
    .formats = (const Format *const[]){&northstar_type1_format, NULL},
    .filesystem = &northstar_filesystem,
    .image_extension = "nsi",
    .overlays = &northstar_overlays,
    .options = options,
    .adapt = adapt,
};

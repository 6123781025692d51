/* The type-1 program: a bare memory image. GO loads its whole sectors at the address in the
 * directory and jumps to the first byte. */
#include "loaders/northstar/northstar.h"

static const NorthstarGeometry *geometry_for(const FormatContext *context) {
    return context->volume ? northstar_nearest_geometry(buffer_bytes(&context->volume->image))
                           : northstar_chosen_geometry(context->settings, context->diag);
}

/* The linker has warned of the regions that the program itself reaches. */
static void check_last_sector(const FormatContext *context, uint32_t load, uint32_t size,
                              uint32_t sector_size) {
    uint32_t end = load + size, loaded_end = end + -size % sector_size;
    const MemoryMap *memory = &context->system->memory;
    for (size_t i = 0; i < memory->count; i++) {
        const MemoryRegion *region = &memory->regions[i];
        if (region->use == MEMORY_SYSTEM && end <= region->span.start &&
            region->span.start < loaded_end)
            diag_warning(context->diag, WARN_MEMORY_MAP, IN_FILE(context->name),
                         "GO loads whole sectors of %u bytes, so the unused end of the last one, "
                         "%04XH-%04XH, would load over %s; put the program at %04XH or below",
                         sector_size, end, loaded_end - 1, region->name,
                         (load - (loaded_end - region->span.start)) % ADDRESS_SPACE);
    }
}

static bool write_type1(const FormatContext *context, const Program *program, StoredFile *file) {
    const NorthstarGeometry *geometry = geometry_for(context);
    if (!geometry || !format_check_program_entry(context, program))
        return false;
    uint16_t load = format_load_address(program);
    check_last_sector(context, load, (uint32_t)program->bytes.size, geometry->sector_size);
    *file = (StoredFile){program->bytes, load, load};
    return true;
}

static bool read_type1(const FormatContext *context, const StoredFile *file, Program *program) {
    if (context->volume && file->load == NO_ADDRESS)
        return diag_error(context->diag, IN_FILE(context->name),
                          "this file is not of type 1, so it has no GO address");
    return format_read_memory(context, file, context->system->origin, program);
}

const Format northstar_type1_format = {
    .name = "type1",
    .summary = "North Star program for GO: the bytes from its GO address",
    .origin = NO_ADDRESS,
    .write = write_type1,
    .read = read_type1,
};

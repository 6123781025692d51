/* Every access to an image goes through drive_bytes, which keeps it inside the image and charges
 * for it. */
#include "run/drives.h"

enum { BYTE_CYCLES = 8 };

Volume *drive_disk(Machine *machine, unsigned drive) {
    unsigned index = drive - machine->first_drive;
    return index < machine->disk_count ? &machine->disks[index] : NULL;
}

uint8_t *drive_bytes(Machine *machine, const Volume *disk, size_t offset, size_t size) {
    if (!disk || offset > disk->image.size || size > disk->image.size - offset)
        return NULL;
    machine->served_cycles += BYTE_CYCLES * size;
    return disk->image.data + offset;
}

bool drive_transfer(Machine *machine, Transfer transfer, uint8_t *on_disk, unsigned address,
                    size_t size) {
    if (transfer == TRANSFER_READ)
        memory_put(machine, address, on_disk, size);
    else if (transfer == TRANSFER_WRITE)
        memory_get(machine, address, on_disk, size);
    else
        for (unsigned i = 0; i < size; i++)
            if (on_disk[i] != cpu_byte(&machine->cpu, address + i))
                return false;
    return true;
}

const char *drive_phrase(Machine *machine, unsigned drive) {
    const Volume *disk = drive_disk(machine, drive);
    if (!machine->request->disk_count)
        return "on the blank disk that stands in without --disk";
    if (!disk)
        return arena_printf(machine->request->arena, "in drive %u, which is empty", drive);
    return arena_printf(machine->request->arena, "on %s", disk->path);
}

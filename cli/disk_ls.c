/* track0 disk ls: a table for people, or JSON for programs. */
#include "cli/disk.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"

enum { WIDEST_NAME_COLUMN = 48 };

typedef struct {
    const Volume *volume;
    DiskListing listing;
    bool with_deleted;
    Buffer out;
} Lister;

static const char *shown(const Lister *lister, const char *raw) {
    return escape_name(lister->volume->arena, bytes_of_string(raw));
}

static bool is_wanted(const Lister *lister, const DiskEntry *entry) {
    return lister->with_deleted || !entry->deleted;
}

static json_t *json_address(int32_t address) {
    return address == NO_ADDRESS ? json_null() : json_integer(address);
}

static json_t *json_entries(const Lister *lister, bool slots) {
    json_t *array = json_array();
    for (size_t i = 0; i < lister->listing.entries.count; i++) {
        const DiskEntry *entry = &lister->listing.entries.items[i];
        if (entry->is_slot != slots || !is_wanted(lister, entry))
            continue;
        json_t *file = json_pack("{s:s, s:I, s:o, s:o}", "name", shown(lister, entry->name),
                                 "blocks", (json_int_t)entry->blocks, "load",
                                 json_address(entry->load), "start", json_address(entry->start));
        if (lister->with_deleted)
            json_object_set_new(file, "deleted", json_boolean(entry->deleted));
        json_array_append_new(array, file);
    }
    return array;
}

static void put_json(Lister *lister) {
    json_t *root = json_pack("{s:s, s:o}", "system", lister->volume->system->name, "files",
                             json_entries(lister, false));
    json_t *slots = json_entries(lister, true);
    if (json_array_size(slots))
        json_object_set(root, "slots", slots);
    char *text = json_dumps(root, 0);
    buffer_printf(&lister->out, "%s\n", text);
    free(text);
    json_decref(slots);
    json_decref(root);
}

static NumberText address_text(const Lister *lister, int32_t address) {
    if (address == NO_ADDRESS)
        return (NumberText){"-"};
    return number_word((uint16_t)address, lister->volume->system->radix);
}

static void put_row(Lister *lister, const DiskEntry *entry, int width) {
    buffer_printf(&lister->out, "%-*s %6u %7s %7s %6u", width, shown(lister, entry->name),
                  entry->blocks, address_text(lister, entry->load).text,
                  address_text(lister, entry->start).text, entry->first_block);
    if (entry->details && entry->details[0])
        buffer_printf(&lister->out, "  %s", shown(lister, entry->details));
    buffer_string(&lister->out, entry->deleted ? "  (deleted)\n" : "\n");
}

static int name_width(const Lister *lister) {
    size_t width = strlen("Name");
    for (size_t i = 0; i < lister->listing.entries.count; i++) {
        const DiskEntry *entry = &lister->listing.entries.items[i];
        size_t length = is_wanted(lister, entry) ? strlen(shown(lister, entry->name)) : 0;
        width = length > width && length <= WIDEST_NAME_COLUMN ? length : width;
    }
    return (int)width;
}

static void put_heading(Lister *lister, int width) {
    const DiskListing *listing = &lister->listing;
    buffer_printf(&lister->out, "%s disk", lister->volume->system->title);
    if (listing->label && listing->label[0])
        buffer_printf(&lister->out, " '%s'", shown(lister, listing->label));
    if (listing->geometry)
        buffer_printf(&lister->out, ", %s", listing->geometry);
    buffer_printf(&lister->out, "\n%-*s %6s %7s %7s %6s\n", width, "Name", "Blocks", "Load",
                  "Start", "First");
}

static void put_table(Lister *lister) {
    const DiskListing *listing = &lister->listing;
    int width = name_width(lister);
    size_t files = 0, deleted = 0;
    put_heading(lister, width);
    for (size_t i = 0; i < listing->entries.count; i++) {
        const DiskEntry *entry = &listing->entries.items[i];
        files += !entry->deleted && !entry->is_slot;
        deleted += entry->deleted;
        if (is_wanted(lister, entry))
            put_row(lister, entry, width);
    }
    buffer_printf(&lister->out, "%zu file%s", files, files == 1 ? "" : "s");
    if (deleted)
        buffer_printf(&lister->out, " and %zu deleted", deleted);
    buffer_printf(&lister->out, "; %u of %u blocks of %u bytes free\n", listing->free_blocks,
                  listing->total_blocks, listing->block_size);
}

static Status run(const Cli *cli, const Arguments *arguments) {
    Volume volume;
    Status status = disk_open(cli, arguments, &volume);
    if (status != STATUS_DONE)
        return status;
    disk_warn_if_damaged(&volume);
    Lister lister = {&volume,
                     volume_list(&volume),
                     cli_option(arguments, "--deleted") != NULL,
                     {.arena = cli->arena}};
    (cli_option(arguments, "--json") ? put_json : put_table)(&lister);
    return cli_print(cli, buffer_bytes(&lister.out)) ? STATUS_DONE : STATUS_BAD_INPUT;
}

static const Option options[] = {
    {"--json", NULL, "print JSON"},
    {"--deleted, --all, -a", NULL, "list deleted files too"},
    {0},
};

const Command disk_ls_command = {
    .name = "ls",
    .operands = "IMAGE",
    .summary = "List the files of an image, as far as they can be read.",
    .example = "track0 disk ls --json work.pm",
    .options = {options, disk_target_option},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};

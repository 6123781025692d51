/* The Gfid service: get a file identifier, look a block up, and enter or replace its entry. A block
 * holds either a whole path, or a copy of an entry that belongs to the directory at DirAddr. */
#include "loaders/system88/directory.h"
#include "run/system88/system88.h"

enum { GET, ENTER, LOOK, FUNCTION_MASK = 0x0F };
enum { PROMPTS = 0x80, LOOKS = 0x40, HAS_DEFAULT = 0x20, REPLACES = 0x80, CLEARS_NEW = 0x40 };
enum { LINE_BUFFER = 0x2780, LINE_SIZE = 64, DIRECTORY_ADDRESS = 0x0101 };
/* Exec 96 lets a file's entry end here at the latest, and a directory's a little later. */
enum { LAST_FILE_END = 1008, LAST_DIRECTORY_END = S88_DIRECTORY_SIZE - 1 };

/* How far a block's path leads. The directory at `sector` is in SBUF1. */
typedef struct {
    unsigned block, drive, sector;
    unsigned level; /* the address of the name that was looked for last */
    uint16_t entry; /* what was found for it, or 0 */
} Search;

static bool is_last_level(const Machine *machine, const Search *search) {
    return s88_words_of(machine, search->level) >=
           s88_words_of(machine, search->block + S88_BLOCK_LENGTH);
}

static void copy(Machine *machine, unsigned to, unsigned from, unsigned size) {
    uint8_t bytes[S88_BLOCK_SIZE];
    memory_get(machine, from, bytes, size);
    memory_put(machine, to, bytes, size);
}

static unsigned load(Machine *machine, Search *search, unsigned sector) {
    search->sector = sector;
    set_cell_word(machine, "DirAddr", sector);
    unsigned error = s88_load_directory(machine, search->drive, sector);
    if (!error && !sector)
        set_cell_word(machine, "NFA", cpu_word(&machine->cpu, S88_DIRECTORY_BUFFER + S88_FREE));
    return error;
}

static void note_path(Machine *machine, const Search *search) {
    unsigned path = machine_symbol(machine, "PATH"), first = search->block + S88_BLOCK_PATH;
    copy(machine, path, first, search->level - first);
    cpu_store(&machine->cpu, path + search->level - first, 0);
}

static unsigned search_block(Machine *machine, unsigned block, Search *search) {
    const Processor *cpu = &machine->cpu;
    bool has_path = cpu_byte(cpu, block + S88_BLOCK_PATH) <= S88_NAME_LENGTH;
    *search = (Search){block, cpu_byte(cpu, block) & S88_DRIVE_MASK, 0,
                       block + (has_path ? S88_BLOCK_PATH : S88_BLOCK_LENGTH), 0};
    unsigned error = load(machine, search, has_path ? 0 : cell_word(machine, "DirAddr"));
    while (!error && !is_last_level(machine, search)) {
        uint16_t entry = s88_find_entry(machine, search->level, false);
        if (!entry)
            return S88_NOT_FOUND;
        search->level = s88_words_of(machine, search->level);
        note_path(machine, search);
        error =
            load(machine, search, cpu_word(cpu, s88_words_of(machine, entry) + S88_FIRST_SECTOR));
    }
    if (!error)
        search->entry =
            s88_find_entry(machine, search->level, cpu_byte(cpu, block) & S88_ANY_EXTENSION);
    return error || search->entry ? error : S88_NOT_FOUND;
}

/* The zero flag is clear if a directory on the way was missing. */
static unsigned look(Machine *machine, unsigned block, Search *search) {
    unsigned error = search_block(machine, block, search);
    give_pair(machine, PAIR_DE, search->entry);
    give_flag(machine, FLAG_ZERO, is_last_level(machine, search));
    return error;
}

static unsigned look_on_all_drives(Machine *machine, const S88Identifier *identifier,
                                   Search *search) {
    Processor *cpu = &machine->cpu;
    unsigned flags = cpu_byte(cpu, identifier->block) & S88_ANY_EXTENSION;
    for (unsigned i = 0; i < S88_LAST_DRIVE; i++) {
        unsigned drive =
            (cell_byte(machine, "SYSRES") + i + S88_LAST_DRIVE - 1) % S88_LAST_DRIVE + 1;
        cpu_store(cpu, identifier->block, flags | drive);
        if (look(machine, identifier->block, search) == S88_OK) {
            cpu_store(cpu, (unsigned)identifier->wild_card, '0' + drive);
            set_cell_word(machine, "DEFPATH", S88_PATH_END << 8 | ('0' + drive));
            return S88_OK;
        }
    }
    return S88_NOT_FOUND;
}

/* A file that is there gives its entry; one that is not, the sector where it would go. */
static unsigned look_and_fill(Machine *machine, const S88Identifier *identifier) {
    Search search;
    bool is_wild = identifier->wild_card != NO_ADDRESS;
    unsigned name = identifier->block + S88_BLOCK_LENGTH;
    unsigned error = is_wild ? look_on_all_drives(machine, identifier, &search)
                             : look(machine, identifier->block, &search);
    if (error == S88_NOT_FOUND && !is_wild)
        cpu_store_word(&machine->cpu, s88_words_of(machine, name), cell_word(machine, "NFA"));
    if (error)
        return error;
    unsigned size = s88_words_of(machine, search.entry) + S88_WORDS_SIZE - search.entry;
    memory_put(machine, name, (uint8_t[S88_BLOCK_SIZE]){0}, S88_BLOCK_SIZE - S88_BLOCK_LENGTH);
    copy(machine, name, search.entry, size);
    return S88_OK;
}

static unsigned get(Machine *machine, unsigned flags) {
    S88Identifier identifier = {
        .text = flags & PROMPTS ? LINE_BUFFER : pair(machine, PAIR_HL),
        .block = pair(machine, PAIR_DE),
        .may_search = flags & LOOKS,
        .extension = flags & HAS_DEFAULT ? pair(machine, PAIR_BC) : NO_ADDRESS,
    };
    if (flags & PROMPTS)
        s88_read_line(machine, pair(machine, PAIR_HL), LINE_BUFFER, LINE_SIZE, true);
    unsigned error = s88_parse_identifier(machine, &identifier);
    give_pair(machine, PAIR_HL, identifier.text);
    return error || !(flags & LOOKS) ? error : look_and_fill(machine, &identifier);
}

/* Appends an entry for the search's level to the directory in SBUF1, and writes that. */
static unsigned append_entry(Machine *machine, const Search *search, unsigned flags,
                             const uint8_t *words, unsigned last_end) {
    Processor *cpu = &machine->cpu;
    unsigned entry = cpu_word(cpu, S88_DIRECTORY_BUFFER + S88_END);
    unsigned name_size = s88_words_of(machine, search->level) - search->level;
    unsigned end = entry + name_size + S88_WORDS_SIZE;
    if (entry < S88_DIRECTORY_BUFFER + S88_ENTRIES || end > S88_DIRECTORY_BUFFER + last_end)
        return S88_DIRECTORY_FULL;
    copy(machine, entry, search->level, name_size);
    cpu_store(cpu, entry, flags | (cpu_byte(cpu, entry) & S88_NAME_LENGTH));
    memory_put(machine, entry + name_size, words, S88_WORDS_SIZE);
    s88_close_directory(cpu->memory + S88_DIRECTORY_BUFFER,
                        cpu_word(cpu, S88_DIRECTORY_BUFFER + S88_COUNT) + 1U,
                        end - S88_DIRECTORY_BUFFER);
    return s88_save_directory(machine, search->drive, search->sector);
}

/* Enters the missing directory of the search's level, and goes into it. */
static unsigned make_directory(Machine *machine, Search *search, unsigned sector) {
    uint8_t words[S88_WORDS_SIZE], empty[S88_DIRECTORY_SIZE] = {0};
    put_le16(words + S88_FIRST_SECTOR, sector);
    put_le16(words + S88_SECTOR_COUNT, S88_DIRECTORY_SECTORS);
    put_le16(words + S88_LOAD, DIRECTORY_ADDRESS);
    put_le16(words + S88_START, DIRECTORY_ADDRESS);
    unsigned error = append_entry(machine, search, 0, words, LAST_DIRECTORY_END);
    if (error)
        return error;
    s88_close_directory(empty, 0, S88_ENTRIES);
    memory_put(machine, S88_DIRECTORY_BUFFER, empty, sizeof empty);
    search->level = s88_words_of(machine, search->level);
    search->sector = sector;
    set_cell_word(machine, "DirAddr", sector);
    return s88_save_directory(machine, search->drive, sector);
}

static unsigned raise_first_free(Machine *machine, const Search *search, unsigned sectors) {
    unsigned error = s88_load_directory(machine, search->drive, 0);
    unsigned first_free = cpu_word(&machine->cpu, S88_DIRECTORY_BUFFER + S88_FREE);
    if (error)
        return error;
    cpu_store_word(&machine->cpu, S88_DIRECTORY_BUFFER + S88_FREE, first_free + sectors);
    set_cell_word(machine, "NFA", first_free + sectors);
    return s88_save_directory(machine, search->drive, 0);
}

/* The data are already on the disk. Missing directories go after them, outermost first. */
static unsigned enter(Machine *machine, unsigned block) {
    Processor *cpu = &machine->cpu;
    Search search;
    uint8_t words[S88_WORDS_SIZE];
    unsigned error = search_block(machine, block, &search);
    if (error != S88_NOT_FOUND)
        return error ? error : S88_FILE_EXISTS;
    memory_get(machine, s88_words_of(machine, block + S88_BLOCK_LENGTH), words, sizeof words);
    unsigned used = get_le16(words + S88_SECTOR_COUNT);
    for (error = S88_OK; !error && !is_last_level(machine, &search); used += S88_DIRECTORY_SECTORS)
        error = make_directory(machine, &search, cell_word(machine, "NFA") + used);
    unsigned flags = (cpu_byte(cpu, block + S88_BLOCK_LENGTH) & S88_SYSTEM) | S88_NEW;
    error = error ? error : append_entry(machine, &search, flags, words, LAST_FILE_END);
    return error ? error : raise_first_free(machine, &search, used);
}

static unsigned replace(Machine *machine, unsigned block, bool is_new) {
    Processor *cpu = &machine->cpu;
    Search search;
    unsigned error = search_block(machine, block, &search);
    if (error)
        return error;
    unsigned flags = cpu_byte(cpu, block + S88_BLOCK_LENGTH) & (S88_DELETED | S88_SYSTEM);
    cpu_store(cpu, search.entry,
              flags | (is_new ? S88_NEW : 0U) | (cpu_byte(cpu, search.entry) & S88_NAME_LENGTH));
    copy(machine, s88_words_of(machine, search.entry),
         s88_words_of(machine, block + S88_BLOCK_LENGTH), S88_WORDS_SIZE);
    return s88_save_directory(machine, search.drive, search.sector);
}

static unsigned enter_or_replace(Machine *machine, unsigned flags) {
    unsigned block = pair(machine, PAIR_HL);
    cpu_store(&machine->cpu, block, cpu_byte(&machine->cpu, block) & S88_DRIVE_MASK);
    return flags & REPLACES ? replace(machine, block, !(flags & CLEARS_NEW))
                            : enter(machine, block);
}

void s88_gfid(Machine *machine) {
    unsigned flags = reg(machine, REG_A), function = flags & FUNCTION_MASK;
    Search search;
    if (function == GET)
        s88_give_status(machine, get(machine, flags));
    else if (function == ENTER)
        s88_give_status(machine, enter_or_replace(machine, flags));
    else if (function == LOOK)
        s88_give_status(machine, look(machine, pair(machine, PAIR_HL), &search));
    else
        machine_fail(machine, "Gfid function %u is not served", function);
}

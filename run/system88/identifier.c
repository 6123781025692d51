/* Parses a file identifier such as <2<SUB<NAME.EX into the block that Gfid works on. After the
 * drive and an overall length, the block has a length, a name and an extension for each level. */
#include <string.h>
#include <sys/param.h>

#include "loaders/system88/directory.h"
#include "run/system88/system88.h"

enum { FARTHEST_NAME = 256 };

typedef struct {
    Machine *machine;
    S88Identifier *identifier;
    uint8_t block[S88_BLOCK_SIZE];
    size_t used;
} Parser;

static uint8_t peek(const Parser *parser, unsigned ahead) {
    return cpu_byte(&parser->machine->cpu, parser->identifier->text + ahead);
}

static bool is_bracket(uint8_t character) {
    return character == '<' || character == '>';
}

static unsigned word_length(const Parser *parser) {
    unsigned length = 0;
    while (length < FARTHEST_NAME && !strchr(" \t\r,+.<>", peek(parser, length)))
        length++;
    return length;
}

/* <#< stands for the drive that the last <?< found. */
static unsigned parse_drive(Parser *parser) {
    S88Identifier *identifier = parser->identifier;
    identifier->text += is_bracket(peek(parser, 0));
    uint8_t first = peek(parser, 0);
    unsigned drive = cell_byte(parser->machine, "SYSRES");
    if (is_bracket(peek(parser, 1)) && first && strchr("0123456789?#", first)) {
        if (first == '?' && !identifier->may_search)
            return S88_WILD_DRIVE;
        if (first == '?')
            identifier->wild_card = (int32_t)identifier->text;
        else
            drive = (first == '#' ? cell_byte(parser->machine, "DEFPATH") : first) - (unsigned)'0';
        if (drive < 1 || drive > S88_LAST_DRIVE)
            return S88_BAD_DRIVE;
        identifier->text += 2;
    }
    parser->block[0] = (uint8_t)drive;
    return S88_OK;
}

static void take(Parser *parser, unsigned count) {
    memory_get(parser->machine, parser->identifier->text, parser->block + parser->used, count);
    parser->identifier->text += count;
    parser->used += count;
}

static unsigned parse_extension(Parser *parser) {
    S88Identifier *identifier = parser->identifier;
    uint8_t *extension = parser->block + parser->used;
    if (peek(parser, 0) == '.') {
        identifier->text++;
        unsigned length = word_length(parser);
        take(parser, MIN(length, S88_EXTENSION_SIZE));
        identifier->text += length > S88_EXTENSION_SIZE ? length - S88_EXTENSION_SIZE : 0;
        return length == S88_EXTENSION_SIZE ? S88_OK : S88_BAD_EXTENSION;
    }
    if (is_bracket(peek(parser, 0)))
        put_be16(extension, 'D' << 8 | 'X');
    else if (identifier->extension != NO_ADDRESS)
        put_be16(extension, (unsigned)identifier->extension);
    else
        parser->block[0] |= S88_ANY_EXTENSION;
    parser->used += S88_EXTENSION_SIZE;
    return S88_OK;
}

static unsigned parse_level(Parser *parser) {
    unsigned length = word_length(parser);
    size_t overall = parser->used - S88_BLOCK_PATH + 1 + length;
    if (!length)
        return S88_NO_NAME;
    if (overall > S88_NAME_LENGTH) {
        parser->identifier->text += length;
        return S88_NAME_TOO_LONG;
    }
    parser->block[S88_BLOCK_LENGTH] = (uint8_t)overall;
    parser->block[parser->used++] = (uint8_t)length;
    take(parser, length);
    return parse_extension(parser);
}

unsigned s88_parse_identifier(Machine *machine, S88Identifier *identifier) {
    Parser parser = {.machine = machine, .identifier = identifier, .used = S88_BLOCK_PATH};
    identifier->wild_card = NO_ADDRESS;
    for (unsigned i = 0; i < FARTHEST_NAME && (peek(&parser, 0) == ' ' || peek(&parser, 0) == '\t');
         i++)
        identifier->text++;
    unsigned error = parse_drive(&parser);
    while (!error && !(error = parse_level(&parser)) && is_bracket(peek(&parser, 0)))
        identifier->text++;
    memory_put(machine, identifier->block, parser.block, sizeof parser.block);
    return error;
}

/* A Macro-88 source with RELOC and without PUBLIC or EXTRN is a stream: code for address 0, and a
 * list of the words that move. Beside other modules it becomes a code section with fixups. */
#include "link/expr.h"
#include "link/linker.h"

static bool is_movable(const Object *object) {
    const Section *section = object->sections.items;
    return object->is_stream && object->relocations.present && !object->relocations.origin &&
           object->sections.count == 1 && section->chunks.count == 1 &&
           !section->chunks.items[0].offset && !section->chunks.items[0].fixups.count;
}

static Fixup fixup_for(Arena *arena, const Chunk *chunk, uint16_t offset) {
    Expr value = expr_of_base(arena, TERM_SECTION, 0, get_le16(chunk->bytes.data + offset));
    return (Fixup){offset, FIELD_WORD, USE_OTHER, value, chunk->position};
}

const Object *stream_as_module(Arena *arena, const Object *object) {
    if (!is_movable(object))
        return object;
    Chunk chunk = object->sections.items[0].chunks.items[0];
    for (size_t i = 0; i < object->relocations.words.count; i++) {
        uint16_t offset = object->relocations.words.items[i];
        if (offset + 2U <= chunk.bytes.size)
            VEC_PUSH(arena, &chunk.fixups, fixup_for(arena, &chunk, offset));
    }
    Section code = {.name = "CSEG", .kind = SECTION_CODE, .size = (uint32_t)chunk.bytes.size};
    VEC_PUSH(arena, &code.chunks, chunk);
    Object *module = ARENA_NEW(arena, Object);
    *module = *object;
    module->is_stream = false;
    module->sections.count = module->sections.capacity = 0;
    module->sections.items = NULL;
    VEC_PUSH(arena, &module->sections, code);
    return module;
}

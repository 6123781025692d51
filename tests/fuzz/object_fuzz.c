/* Reads an object file, and describes, rewrites and links whatever is accepted: alone, relocatable,
 * and with overlays for each system. The checksum is made right, so that the body is reached. */
#include <stdlib.h>

#include "link/describe.h"
#include "link/link.h"
#include "link/objfile_layout.h"
#include "loaders/system.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void try_link(Arena *arena, LinkRequest request) {
    Diag diag = diag_new(arena);
    LinkResult result;
    request.want_map = request.want_symbols = true;
    if (link_program(arena, &diag, &request, &result) != !diag.errors)
        abort();
}

/* A root that calls, and takes the address of, the overlay's first public symbols. */
static Object *caller_of(Arena *arena, const Object *overlay) {
    static const Term terms[] = {{TERM_SYMBOL, 0}, {TERM_SYMBOL, 1}, {TERM_SYMBOL, 2}};
    Object *root = ARENA_NEW(arena, Object);
    Chunk chunk = {.bytes = {.arena = arena}};
    buffer_fill(&chunk.bytes, 0, 2 * COUNT_OF(terms));
    for (size_t i = 0; i < overlay->symbols.count && root->symbols.count < COUNT_OF(terms); i++) {
        uint32_t index = (uint32_t)root->symbols.count;
        if (overlay->symbols.items[i].binding != BINDING_PUBLIC)
            continue;
        VEC_PUSH(arena, &root->symbols,
                 (ObjectSymbol){overlay->symbols.items[i].name, .binding = BINDING_EXTERNAL});
        VEC_PUSH(arena, &chunk.fixups,
                 (Fixup){2 * index, FIELD_WORD, index == 1 ? USE_OTHER : USE_CALL,
                         .value = {&terms[index], 1}});
    }
    Section code = {.name = "CSEG", .kind = SECTION_CODE, .size = (uint32_t)chunk.bytes.size};
    VEC_PUSH(arena, &code.chunks, chunk);
    VEC_PUSH(arena, &root->sections, code);
    return root;
}

static void link_every_way(Arena *arena, Object *object) {
    Object *root = caller_of(arena, object);
    ObjectGroup overlay = {"MENU", {&object, 1, 1}};
    try_link(arena, (LinkRequest){.objects = overlay.objects});
    try_link(arena, (LinkRequest){.objects = overlay.objects, .relocatable = true});
    for (size_t i = 0; system_at(i); i++) {
        const System *system = system_at(i);
        try_link(arena, (LinkRequest){.objects = {&root, 1, 1},
                                      .overlays = {&overlay, 1, 1},
                                      .origin = system->origin,
                                      .memory = system->memory,
                                      .overlay_scheme = system->overlays});
    }
}

static void check_rewriting(Arena *arena, const Object *object) {
    Diag diag = diag_new(arena);
    Buffer first = {.arena = arena}, second = {.arena = arena};
    objfile_write(object, &first);
    const Object *again = objfile_read(arena, &diag, "again.o", buffer_bytes(&first));
    if (!again)
        abort();
    objfile_write(again, &second);
    if (!bytes_equal(buffer_bytes(&first), buffer_bytes(&second)))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    Buffer sealed = {.arena = &arena}, text = {.arena = &arena};
    size_t header = size < OBJFILE_HEADER_SIZE ? size : OBJFILE_HEADER_SIZE;
    objfile_read(&arena, &diag, "raw.o", (Bytes){data, size});
    objfile_seal((Bytes){data + header, size - header}, &sealed);
    Object *object = objfile_read(&arena, &diag, "fuzz.o", buffer_bytes(&sealed));
    if (object) {
        describe_object(object, &text);
        check_rewriting(&arena, object);
        link_every_way(&arena, object);
    }
    arena_free(&arena);
    return 0;
}

/* Random programs whose layout hangs on constants that are defined anywhere, through each other.
 * The model knows the constants beforehand, so it lays the program out as it writes it. */
#include "tests/asm/support.h"

enum { PROGRAMS = 100, STATEMENTS = 60, CONSTANTS = 8, LABELS = 6, MEMORY = 1024, NO_LABEL = -1 };

typedef struct {
    uint64_t seed;
    Buffer source;
    unsigned constants[CONSTANTS], labels[LABELS], variable;
    unsigned address, shift, end;
    /* A byte is `number`, plus the low byte of the label if there is one. */
    struct {
        unsigned number;
        int label;
    } memory[MEMORY];
} Model;

static unsigned below(Model *model, unsigned limit) {
    return random_below(&model->seed, limit);
}

static void put(Model *model, unsigned number, int label) {
    model->memory[model->address].number = number;
    model->memory[model->address++].label = label;
    model->end = model->address > model->end ? model->address : model->end;
}

static void add_data(Model *model, unsigned k, unsigned value) {
    int label = (int)below(model, LABELS);
    buffer_printf(&model->source, " db low (l%d+k%u),low v,low $\n", label, k);
    put(model, value, label);
    put(model, model->variable, NO_LABEL);
    put(model, model->address + model->shift, NO_LABEL);
}

static void add_move(Model *model, unsigned k, unsigned value) {
    if (model->shift) {
        buffer_string(&model->source, " .dephase\n");
        model->shift = 0;
    } else if (below(model, 2)) {
        buffer_printf(&model->source, " .phase $+1000h+k%u\n", k);
        model->shift = 0x1000 + value;
    } else if (model->address > value) {
        buffer_printf(&model->source, " org $-k%u\n", k);
        model->address -= value;
    }
}

static void add_statement(Model *model) {
    unsigned k = below(model, CONSTANTS), value = model->constants[k];
    switch (below(model, 6)) {
    case 0:
        buffer_printf(&model->source, " ds k%u\n", k);
        model->address += value;
        break;
    case 1:
        buffer_printf(&model->source, " rept k%u\nv defl v+k%u\n endm\n", k, k);
        model->variable += value * value;
        break;
    case 2:
        buffer_printf(&model->source, " if (v+k%u) and 1\n ld a,k%u\n else\n halt\n endif\n", k, k);
        if ((model->variable + value) & 1)
            put(model, 0x3E, NO_LABEL);
        put(model, (model->variable + value) & 1 ? value : 0x76, NO_LABEL);
        break;
    case 3:
        add_move(model, k, value);
        break;
    default:
        add_data(model, k, value);
    }
}

/* Each constant but the first is defined by one with a lower number. */
static void add_constant(Model *model, unsigned k) {
    unsigned other = k ? below(model, k) : 0;
    if (k)
        buffer_printf(&model->source, "k%u equ k%u xor %u\n", k, other,
                      model->constants[k] ^ model->constants[other]);
    else
        buffer_printf(&model->source, "k0 equ %u\n", model->constants[0]);
}

static void write_program(Model *model) {
    unsigned places[CONSTANTS + LABELS];
    for (unsigned i = 0; i < COUNT_OF(places); i++)
        places[i] = below(model, STATEMENTS);
    for (unsigned i = 0; i < CONSTANTS; i++)
        model->constants[i] = below(model, 8);
    buffer_string(&model->source, "v defl 0\n nop\n");
    put(model, 0, NO_LABEL);
    for (unsigned place = 0; place < STATEMENTS; place++) {
        for (unsigned i = 0; i < COUNT_OF(places); i++) {
            if (places[i] == place && i < CONSTANTS) {
                add_constant(model, i);
            } else if (places[i] == place) {
                buffer_printf(&model->source, "l%u:\n", i - CONSTANTS);
                model->labels[i - CONSTANTS] = model->address + model->shift;
            }
        }
        add_statement(model);
    }
}

Test(forward_property, programs_are_as_the_model_says) {
    for (unsigned seed = 0; seed < PROGRAMS; seed++) {
        Model model = {.seed = seed, .source.arena = test_arena()};
        for (size_t i = 0; i < MEMORY; i++)
            model.memory[i].label = NO_LABEL;
        write_program(&model);
        Buffer code = {.arena = test_arena()};
        for (size_t i = 0; i < model.end; i++) {
            int label = model.memory[i].label;
            buffer_byte(&code, model.memory[i].number + (label < 0 ? 0 : model.labels[label]));
        }
        assert_code("-Wno-overwrite", buffer_text(&model.source), to_hex(buffer_bytes(&code)));
    }
}

/* Hands out lines, and says where they came from. A file's lines are scanned where they lie. */
#include "asm/input.h"

#include <string.h>

#include "asm/assembler.h"

void input_rewind(Assembler *as) {
    as->input.depth = as->input.next_source = as->input.spent = 0;
    as->input.top = NULL;
    as->line = (Line){0};
}

bool input_charge(Assembler *as, size_t amount) {
    as->input.spent += amount;
    return as->input.spent <= as->input.budget ||
           asm_fatal(as, NULL,
                     "macros, repeats and includes expand past the limit of %zu MiB; look for a "
                     "recursion without an end, or a wrong count",
                     as->input.budget >> 20);
}

Frame *input_push(Assembler *as, FrameKind kind, const char *cause) {
    Input *input = &as->input;
    if (input->depth > MAX_DEPTH) {
        asm_fatal(as, cause,
                  "macros and includes nest deeper than the limit of %d; does one call itself "
                  "without end?",
                  MAX_DEPTH);
        return NULL;
    }
    if (input->depth == input->frames.count) {
        Frame *fresh = ARENA_NEW(as->arena, Frame);
        fresh->text.arena = fresh->expansion.arguments.text.arena = as->arena;
        VEC_PUSH(as->arena, &input->frames, fresh);
    }
    Frame *frame = input->top = input->frames.items[input->depth++];
    frame->kind = kind;
    frame->cause = cause;
    frame->line = (Line){0};
    return frame;
}

void input_pop(Assembler *as) {
    Input *input = &as->input;
    input->depth--;
    input->top = input->depth ? input->frames.items[input->depth - 1] : NULL;
}

void input_push_text(Assembler *as, Buffer *text, uint32_t file, const char *cause) {
    Frame *frame = text->size ? input_push(as, FRAME_FILE, cause) : NULL;
    if (!frame)
        return;
    frame->next = (char *)text->data;
    frame->end = frame->next + text->size;
    frame->line.position.file = file;
}

static bool next_of_text(Frame *frame) {
    if (frame->next == frame->end)
        return false;
    frame->line.text = frame->next;
    frame->line.end = memchr(frame->next, '\n', (size_t)(frame->end - frame->next));
    frame->line.position.line += frame->kind == FRAME_FILE;
    frame->next = frame->line.end + 1;
    return true;
}

static bool open_next_source(Assembler *as) {
    Input *input = &as->input;
    if (input->next_source == input->sources.count)
        return false;
    Found *source = &input->sources.items[input->next_source++];
    input_push_text(as, &source->source.data, source->index, NULL);
    return true;
}

bool input_next(Assembler *as) {
    while (!as->gave_up) {
        Frame *frame = as->input.top;
        if (!frame) {
            if (!open_next_source(as))
                return false;
        } else if (frame->kind == FRAME_EXPANSION ? macro_next_line(as) : next_of_text(frame)) {
            as->line = frame->line;
            if (as->line.end - as->line.text > MAX_LINE_LENGTH)
                return asm_fatal(as, as->line.text + MAX_LINE_LENGTH,
                                 "the line is longer than the limit of 1 MiB");
            return true;
        } else {
            input_pop(as);
        }
    }
    return false;
}

bool input_split_line(Assembler *as) {
    size_t size = (size_t)(as->line.end - as->line.text) + 1;
    if (as->input.top->kind == FRAME_STATEMENTS || as->mode == MODE_COMMENT ||
        !memchr(as->line.text, '!', size))
        return false;
    Frame *frame = input_push(as, FRAME_STATEMENTS, NULL);
    if (!frame)
        return true;
    frame->text.size = 0;
    buffer_append(&frame->text, as->line.text, size);
    frame->next = (char *)frame->text.data;
    frame->end = frame->next + size;
    frame->line.position = as->line.position;
    bool in_string = false, in_comment = *frame->next == '*';
    for (char *at = frame->next; at < frame->end; at++) {
        in_string ^= *at == '\'' && !in_comment;
        in_comment |= *at == ';' && !in_string;
        if (*at == '!' && !in_string && (in_comment || at == frame->next || at[-1] != '^')) {
            *at = '\n';
            in_comment = false;
        }
    }
    return true;
}

static Location *place_in(Assembler *as, const Line *line, const char *at) {
    Location *location = ARENA_NEW(as->arena, Location);
    location->file = as->object->files.items[line->position.file];
    location->line = line->position.line;
    if (line->text) {
        location->text = (Bytes){(const uint8_t *)line->text, (size_t)(line->end - line->text)};
        if (at && at >= line->text && at <= line->end)
            location->column = (uint32_t)(at - line->text) + 1;
    }
    return location;
}

Location *input_bare_location(Assembler *as, const char *at) {
    Location *location = place_in(as, &as->line, at);
    location->text = (Bytes){0};
    return location;
}

const Location *input_location(Assembler *as, const char *at) {
    Location *first = NULL, *last = NULL;
    for (size_t depth = as->input.depth; depth-- > 0;) {
        const Frame *frame = as->input.frames.items[depth];
        if (frame->kind == FRAME_STATEMENTS && frame->line.text) {
            /* The statements are a copy of the line below, at the same offsets. */
            const Line *whole = &as->input.frames.items[depth - 1]->line;
            at = at ? whole->text + (at - (const char *)frame->text.data) : NULL;
        } else if (frame->line.text) {
            Location *location = place_in(as, &frame->line, at);
            location->from_note = frame->kind == FRAME_FILE
                                      ? "included from here"
                                      : macro_call_note(as, &frame->expansion);
            if (last)
                last->from = location;
            first = first ? first : location;
            last = location;
            at = frame->cause;
        }
    }
    return first ? first : input_bare_location(as, NULL);
}

const Location *input_location_of(Assembler *as, SourcePosition position) {
    Frame reader = {.kind = FRAME_FILE, .line.position.file = position.file};
    Buffer text = as->input.texts.items[position.file];
    reader.next = (char *)text.data;
    reader.end = text.size ? reader.next + text.size : reader.next;
    while (reader.line.position.line < position.line)
        if (!next_of_text(&reader))
            return place_in(as, &(Line){.position = position}, NULL);
    return place_in(as, &reader.line, reader.line.text ? skip_blanks(reader.line.text) : NULL);
}

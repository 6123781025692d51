/* A definition is known by its keyword. EQU counts anywhere unless prose surrounds it. The words
 * that also occur in prose (SET, =) and the misreadings of EQU count only behind a lone name. */
#include "syms/equ_line.h"

#include <sys/param.h>

#include "syms/equ_expr.h"
#include "syms/equ_number.h"

enum { KEYWORD_LENGTH = 3, ADDRESS_DIGITS = 4, MOST_LEADING_WORDS = 4 };

/* These take one number, as a name that has lost its EQU would. */
static const char statements[] =
    "ORG LOC .PHASE DB DW DS DC DEFB DEFW DEFS .ORG .DB .DW .DS .BYTE .WORD END IF PAGE LIST "
    "JMP JP JR DJNZ CALL RST IN OUT JZ JNZ JC JNC JM JPE JPO CZ CNZ CC CNC CP CM CPE CPO "
    "LDA STA LHLD SHLD ADI ACI SUI SBI ANI ORI XRI CPI SUB AND OR XOR";

static bool is_keyword(Word word) {
    return word_is(word, "EQU") || word_is(word, ".EQU");
}

static bool is_assignment(Word word) {
    return word_is(word, "=") || word_is(word, "SET") || word_is(word, ".SET") ||
           word_is(word, "DEFL");
}

static bool ends_with_keyword(Word word) {
    return word.length > KEYWORD_LENGTH &&
           is_keyword((Word){word_end(word) - KEYWORD_LENGTH, KEYWORD_LENGTH});
}

/* One letter wrong, missing or extra. */
static bool resembles_keyword(Word word) {
    static const char keyword[] = "EQU";
    size_t front = 0, back = 0;
    size_t shorter = MIN(word.length, KEYWORD_LENGTH);
    while (front < shorter && to_upper(word.text[front]) == keyword[front])
        front++;
    while (front + back < shorter &&
           to_upper(word.text[word.length - 1 - back]) == keyword[KEYWORD_LENGTH - 1 - back])
        back++;
    size_t longer = MAX(word.length, KEYWORD_LENGTH);
    return longer - front - back <= 1 || word_is(word, "EQUATE") ||
           (word.length == KEYWORD_LENGTH && word_among(word, "EUQ QEU EOV E0V FOU F0U"));
}

static const char *next_word(const char *at) {
    while (!is_name_char(*at) && *at != '=' && !is_end(at))
        at++;
    return at;
}

/* A listing's line number or address. */
static bool is_margin(Word word) {
    size_t digits = 0;
    while (digits < word.length && strchr("0123456789ABCDEF", word.text[digits]))
        digits++;
    return is_digit(*word.text) || (digits == ADDRESS_DIGITS && word.length == digits);
}

static bool has_prose(const char *from, const char *to) {
    for (const char *at = from; at < to; at++) {
        Word word = word_at(at);
        if (word.length && !is_margin(word))
            return true;
        at += word.length;
    }
    return false;
}

/* The last run of characters before a keyword, without its colons. */
static Word name_before(const char *start, const char *keyword) {
    const char *end = keyword;
    while (end > start && (is_blank(end[-1]) || end[-1] == ':'))
        end--;
    const char *name = end;
    while (name > start && !is_blank(name[-1]))
        name--;
    return word_between(name, end);
}

static EquLine line_around(const char *start, Word keyword) {
    const char *operand = skip_blanks(word_end(keyword));
    return (EquLine){.kind = LINE_KEYWORD,
                     .name = name_before(start, keyword.text),
                     .operand = is_end(operand) ? NULL : operand};
}

static EquLine with_doubt(EquLine line, const char *at, const char *doubt) {
    line.doubt = doubt;
    line.doubt_at = at;
    return line;
}

/* "These EQU statements...", or a heading such as "SYSTEM EQU TABLE". */
static bool is_sentence(const EquLine *line) {
    Word first = word_at(line->operand);
    const char *next = skip_blanks(word_end(first));
    if (word_among(first, "TABLE TABLES STATEMENTS DEFINITIONS VALUE ADDRESS"))
        return is_end(next) || is_letter(*next);
    return word_has_lower_case(line->name) && is_lower(*first.text) && is_lower(*next);
}

/* .equ NAME,VALUE */
static bool has_name_behind(const EquScope *scope, EquLine *line) {
    Word name = line->operand && !line->name.length ? word_at(line->operand) : (Word){0};
    const char *comma = name.length ? skip_blanks(word_end(name)) : "";
    if (*comma != ',' || !equ_starts_value(scope, skip_blanks(comma + 1)))
        return false;
    line->name = name;
    line->operand = skip_blanks(comma + 1);
    return true;
}

static EquLine parse_at_keyword(const EquScope *scope, const char *start, Word keyword) {
    EquLine line = line_around(start, keyword);
    if (has_name_behind(scope, &line))
        return with_doubt(line, keyword.text, "the name follows EQU");
    if (line.name.text == start && line.name.length && line.operand && is_digit(*line.operand))
        return line;
    bool has_value = line.operand && equ_starts_value(scope, line.operand);
    if (has_prose(start, line.name.text))
        return has_value ? with_doubt(line, start, "words stand before the name") : (EquLine){0};
    if (has_value || !line.operand)
        return line;
    line.kind = !line.name.length ? LINE_OTHER : is_sentence(&line) ? LINE_SENTENCE : LINE_KEYWORD;
    return line;
}

/* Two plain words in a row make prose, as in "HL = buffer address". */
static bool is_followed_by_prose(const char *at) {
    for (at = next_word(at); !is_end(at) && *at != '='; at = next_word(at)) {
        Word word = word_at(at), next = word_at(skip_blanks(word_end(word)));
        const char *operators = "AND OR XOR NOT MOD SHL SHR HIGH LOW";
        if (*word_end(word) == ',' ||
            (next.length && !word_among(word, operators) && !word_among(next, operators)))
            return true;
        at += word.length;
    }
    return false;
}

static EquLine parse_at_assignment(const char *start, Word keyword) {
    EquLine line = line_around(start, keyword);
    line.is_variable = *keyword.text != '=';
    if (!line.operand || !word_is_name(line.name) ||
        (word_is_register(line.name) && !line.is_variable) || has_prose(start, line.name.text))
        return (EquLine){0};
    if (equ_number_is_marked(word_at(line.operand)) || !is_followed_by_prose(line.operand))
        return line;
    if (word_has_lower_case(line.name) || !is_digit(*line.operand))
        return (EquLine){0};
    return with_doubt(line, keyword.text, "this could be prose or a definition");
}

static EquLine parse_at_misreading(const EquScope *scope, const char *start, Word keyword) {
    EquLine line = line_around(start, keyword);
    bool has_value = line.operand && equ_starts_value(scope, line.operand);
    if (has_prose(start, line.name.text) || (!has_value && word_has_lower_case(keyword)) ||
        (!line.name.length && line.operand && (!has_value || ends_with_keyword(keyword))))
        return (EquLine){0};
    const char *doubt = is_keyword(keyword)
                            ? "EQU touches the value"
                            : arena_printf(scope->arena, "'%.*s' is not EQU", WORD_TEXT(keyword));
    return with_doubt(line, keyword.text, doubt);
}

/* The part of a word like EQU40H, or the words "E QU", that may be a damaged keyword. */
static Word damaged_keyword(Word word) {
    Word head = {word.text, KEYWORD_LENGTH}, next = word_at(skip_blanks(word_end(word)));
    if (word.length > KEYWORD_LENGTH && is_keyword(head) &&
        (is_digit(*word_end(head)) || *word_end(head) == '$'))
        return head;
    if ((word_is(word, "E") && word_is(next, "QU")) || (word_is(word, "EQ") && word_is(next, "U")))
        return word_between(word.text, word_end(next));
    return resembles_keyword(word) ? word : (Word){0};
}

/* A misread colon, or a spreadsheet's separator, must not turn the definition into a remark. */
static EquLine parse_behind_name(Word name, const char *rest) {
    Word keyword = word_at(skip_blanks(rest + (*rest == ';')));
    const char *operand = skip_blanks(word_end(keyword) + (*word_end(keyword) == ';'));
    if (!is_keyword(keyword) || !is_digit(*operand))
        return (EquLine){.kind = LINE_NAME, .name = name};
    return with_doubt((EquLine){.kind = LINE_KEYWORD, .name = name, .operand = operand}, rest,
                      "';' parts the name from EQU");
}

static EquLine parse_without_keyword(const char *start) {
    Word first = word_at(start);
    const char *rest = skip_blanks(word_end(first) + (*word_end(first) == ':'));
    NumberReading repair;
    if (is_digit(*start) || (*start == '$' && equ_number_is_marked(first)) ||
        (equ_number_repair(first, &repair) && !repair.added_radix))
        return (EquLine){.kind = LINE_VALUE, .operand = start};
    Word value = word_at(rest);
    bool has_value = !word_has_lower_case(first) && equ_number_is_marked(value) &&
                     is_end(skip_blanks(word_end(value)));
    if ((!is_end(rest) && !has_value) || !word_is_name(first) || word_among(first, statements))
        return (EquLine){0};
    if (!has_value)
        return parse_behind_name(first, rest);
    if (ends_with_keyword(first))
        first.length -= KEYWORD_LENGTH;
    return with_doubt((EquLine){.kind = LINE_KEYWORD, .name = first, .operand = rest}, rest,
                      "the word EQU is missing");
}

/* **NAME** is how a scan marks bold type. */
static bool is_comment(const char *start) {
    bool is_bold = start[0] == '*' && start[1] == '*' && is_name_char(start[2]) &&
                   *word_end(word_at(start + 2)) == '*';
    return is_end(start) || (*start == '*' && !is_bold) || *start == '#';
}

EquLine equ_line_parse(const EquScope *scope, const char *text) {
    const char *start = skip_blanks(text);
    if (is_comment(start))
        return (EquLine){0};
    unsigned plain_words = 0;
    for (const char *at = next_word(start); !is_end(at); at = next_word(at)) {
        Word word = *at == '=' ? (Word){at, 1} : word_at(at);
        at = word_end(word);
        if (is_keyword(word))
            return parse_at_keyword(scope, start, word);
        Word next = word_at(skip_blanks(at));
        if (plain_words > MOST_LEADING_WORDS || is_keyword(next) || word_is(next, "SET"))
            continue;
        EquLine line = {0};
        Word damaged = damaged_keyword(word);
        if (damaged.length)
            line = parse_at_misreading(scope, start, damaged);
        else if (is_assignment(word))
            line = parse_at_assignment(start, word);
        if (line.kind != LINE_OTHER)
            return line;
        plain_words++;
    }
    return parse_without_keyword(start);
}

Word equ_line_repair_name(Arena *arena, Word name) {
    while (name.length && !is_name_char(*name.text))
        name = (Word){name.text + 1, name.length - 1};
    while (name.length && !is_name_char(word_end(name)[-1]))
        name.length--;
    char *text = arena_copy(arena, name.text, name.length);
    if (!word_is_decimal(name) && !equ_number_is_marked(name))
        text[0] = (char)(text[0] == '0' ? 'O' : text[0] == '1' ? 'I' : text[0]);
    name.text = text;
    return word_is_name(name) ? name : (Word){text, 0};
}

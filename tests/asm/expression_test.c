/* Expressions. Random trees are worked out here, and written with only the parentheses that their
 * levels need; the assembler must find the same value at once, after a pass, and in the linker. */
#include "tests/asm/support.h"

enum { EXPRESSIONS = 3000, DEPTH = 4, NAMES = 8, ATOM = 9, TRUE = 0xFFFF };

typedef struct {
    const char *text;
    uint16_t value;
    int level; /* of its outermost operator; higher binds tighter */
} Tree;

typedef struct {
    uint64_t seed;
    bool dri;
} Maker;

static const uint16_t named[NAMES] = {0, 1, 2, 7, 0x100, 0x7FFF, 0x8000, 0xFFFF};

static const struct {
    const char *word, *sign;
    char code;
    int level;
} binaries[] = {
    {"||", "||", 'O', 1},  {"&&", "&&", 'A', 2},  {"or", "|", '|', 3},  {"xor", "^", '^', 3},
    {"and", "&", '&', 4},  {"eq", "==", '=', 6},  {"ne", "<>", '!', 6}, {"lt", "<", '<', 6},
    {"le", "<=", '[', 6},  {"gt", ">", '>', 6},   {"ge", ">=", ']', 6}, {"+", "+", '+', 7},
    {"-", "-", '-', 7},    {"*", "*", '*', 8},    {"/", "/", '/', 8},   {"mod", "%", '%', 8},
    {"shl", "<<", 'L', 8}, {"shr", ">>", 'R', 8},
};

/* M80 divides magnitudes, and gives both results the sign of the quotient. */
static unsigned divide(const Maker *maker, char code, unsigned left, unsigned right) {
    bool left_negative = !maker->dri && left >= 0x8000;
    bool right_negative = !maker->dri && right >= 0x8000;
    left = left_negative ? 0x10000 - left : left;
    right = right_negative ? 0x10000 - right : right;
    unsigned result = !right ? 0 : code == '/' ? left / right : left % right;
    return left_negative != right_negative ? 0x10000 - result : result;
}

static unsigned apply(const Maker *maker, char code, unsigned left, unsigned right) {
    // clang-format off
    switch (code) {
    case 'O': return left || right ? TRUE : 0;
    case 'A': return left && right ? TRUE : 0;
    case '|': return left | right;
    case '^': return left ^ right;
    case '&': return left & right;
    case '=': return left == right ? TRUE : 0;
    case '!': return left != right ? TRUE : 0;
    case '<': return left < right ? TRUE : 0;
    case '[': return left <= right ? TRUE : 0;
    case '>': return left > right ? TRUE : 0;
    case ']': return left >= right ? TRUE : 0;
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case 'L': return right > 15 ? 0 : left << right;
    case 'R': return right > 15 ? 0 : left >> right;
    default: return divide(maker, code, left, right);
    }
    // clang-format on
}

static const char *at_level(Tree tree, int level) {
    return tree.level < level ? FORMAT("(%s)", tree.text) : tree.text;
}

static Tree make_leaf(Maker *maker) {
    static const char *const spellings[] = {"%u", "0%XH", "%oq", "0x%x"};
    unsigned index = random_below(&maker->seed, NAMES);
    uint16_t number = (uint16_t)random_below(&maker->seed, index % 2 ? 17 : 0x10000);
    if (random_below(&maker->seed, 2))
        return (Tree){FORMAT("n%u", index), named[index], ATOM};
    return (Tree){FORMAT(spellings[index / 2], number), number, ATOM};
}

/* MAC's HIGH and LOW are the loosest operators, and its sign is on the level of a sum. */
static Tree make_unary(Maker *maker, Tree operand) {
    int level = maker->dri ? 0 : ATOM;
    switch (random_below(&maker->seed, 4)) {
    case 0:
        return (Tree){FORMAT("not %s", at_level(operand, 5)), (uint16_t)~operand.value, 5};
    case 1:
        return (Tree){FORMAT("-%s", at_level(operand, maker->dri ? 8 : ATOM)),
                      (uint16_t)-operand.value, maker->dri ? 7 : ATOM};
    case 2:
        return (Tree){FORMAT("high %s", at_level(operand, level)), operand.value >> 8, level};
    default:
        return (Tree){FORMAT("low %s", at_level(operand, level)), operand.value & 0xFF, level};
    }
}

static Tree make_tree(Maker *maker, unsigned depth) {
    if (!depth)
        return make_leaf(maker);
    Tree left = make_tree(maker, depth - 1);
    if (!random_below(&maker->seed, 4))
        return make_unary(maker, left);
    Tree right = make_tree(maker, random_below(&maker->seed, depth));
    unsigned index = random_below(&maker->seed, COUNT_OF(binaries));
    char code = binaries[index].code;
    int level = binaries[index].level;
    if ((code == '/' || code == '%') && !right.value)
        return left;
    const char *op = random_below(&maker->seed, 2) ? binaries[index].word : binaries[index].sign;
    return (Tree){FORMAT("%s %s %s", at_level(left, level), op, at_level(right, level + 1)),
                  (uint16_t)apply(maker, code, left.value, right.value), level};
}

static void check_trees(const char *options, Maker maker) {
    Buffer names = {.arena = test_arena()}, lines = names, code = names;
    for (unsigned i = 0; i < NAMES; i++)
        buffer_printf(&names, "n%u equ %u\n", i, named[i]);
    for (unsigned i = 0; i < EXPRESSIONS; i++) {
        Tree tree = make_tree(&maker, 1 + i % DEPTH);
        buffer_printf(&lines, " dw %s\n", tree.text);
        buffer_le16(&code, tree.value);
    }
    const char *hex = to_hex(buffer_bytes(&code)), *table = buffer_text(&names);
    assert_code(options, FORMAT("%s%s", table, buffer_text(&lines)), hex);
    assert_code(options, FORMAT("%s%s", buffer_text(&lines), table), hex);
    write_text("names.equ", table);
    write_text("t.asm", FORMAT(" extrn n0,n1,n2,n3,n4,n5,n6,n7\n%s", buffer_text(&lines)));
    shell_ok("track0 as %s -c t.asm -o t.o && track0 link t.o --syms names.equ -o t.bin", options);
    cr_assert_str_eq(to_hex(read_bytes("t.bin")), hex);
}

Test(expression, random_trees_in_standard) {
    check_trees("-w", (Maker){1, false});
}

Test(expression, random_trees_in_dri) {
    check_trees("-w " DRI, (Maker){2, true});
}

Test(expression, as_measured_with_m80) {
    assert_code(Z80, " dw high 1234h+100h,1 eq 1,-1 lt 0,1 shl 4+1,1 or 6 and 4\n",
                "12 01 FF FF 00 00 11 00 05 00");
    assert_code(Z80, " db 5 mod -3,-5 mod 3,-5 mod -3,-5/2\n", "FE FE 02 FE");
}

Test(expression, todays_operators) {
    assert_code(Z80, " db ~1,!0,!5,1!=2,1=1\n", "FE FF 00 FF FF");
}

Test(expression, only_parentheses_round_all_mean_memory) {
    assert_code(Z80, " ld a,(3+4)*5\n ld a,(1)+(2)\n ld a,((3))\n ld a,+(3)\n",
                "3E 23 3E 03 3A 03 00 3E 03");
}

Test(expression, faults) {
    assert_refused(Z80, " db (1\n", "expected ')'");
    assert_refused(Z80, " db 1)\n", "found ')'");
    assert_refused(Z80, " db 1+\n", "expected a value");
    assert_refused(Z80, " db 1 2\n", "found '2'");
    assert_refused(Z80, " db 1 mod 0\n", "division by zero");
}

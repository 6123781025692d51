/* 16-bit arithmetic. */
#include "link/operator.h"

static unsigned truth(bool condition) {
    return condition ? 0xFFFF : 0;
}

static unsigned compute(Operator op, unsigned left, unsigned right) {
    switch (op) {
    case OP_NEGATE:
        return 0 - left;
    case OP_NOT:
        return ~left;
    case OP_LOGICAL_NOT:
        return truth(!left);
    case OP_HIGH:
        return left >> 8;
    case OP_LOW:
        return left & 0xFF;
    case OP_ADD:
        return left + right;
    case OP_SUBTRACT:
        return left - right;
    case OP_MULTIPLY:
        return left * right;
    case OP_DIVIDE:
        return left / right;
    case OP_MOD:
        return left % right;
    case OP_SHL:
        return right < 16 ? left << right : 0;
    case OP_SHR:
        return right < 16 ? left >> right : 0;
    case OP_AND:
        return left & right;
    case OP_OR:
        return left | right;
    case OP_XOR:
        return left ^ right;
    case OP_LOGICAL_AND:
        return truth(left && right);
    case OP_LOGICAL_OR:
        return truth(left || right);
    case OP_EQ:
        return truth(left == right);
    case OP_NE:
        return truth(left != right);
    case OP_LT:
        return truth(left < right);
    case OP_LE:
        return truth(left <= right);
    case OP_GT:
        return truth(left > right);
    case OP_GE:
        return truth(left >= right);
    case OP_SIGNED_DIVIDE:
        return (unsigned)((int16_t)left / (int16_t)right);
    case OP_SIGNED_MOD:
        /* M80's: the sign is that of the quotient. */
        return (unsigned)((int16_t)left % (int16_t)right * ((int16_t)right < 0 ? -1 : 1));
    case OPERATOR_COUNT:
        break;
    }
    return 0;
}

bool operator_apply(Operator op, uint16_t left, uint16_t right, uint16_t *result) {
    bool divides = op == OP_DIVIDE || op == OP_MOD || op == OP_SIGNED_DIVIDE || op == OP_SIGNED_MOD;
    if (divides && !right)
        return false;
    *result = (uint16_t)compute(op, left, right);
    return true;
}

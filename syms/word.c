/* Tests on whole words. */
#include "syms/word.h"

enum { N = CLASS_NAME, T = CLASS_NAME | CLASS_TOKEN };

// clang-format off
const uint8_t word_classes[UINT8_MAX + 1] = {
    ['$'] = T, ['&'] = N, ['.'] = T, ['?'] = T, ['@'] = T, ['_'] = T,
    ['0'] = T, T, T, T, T, T, T, T, T, T,
    ['A'] = T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T,
    ['a'] = T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T,
};
// clang-format on

bool word_among(Word word, const char *list) {
    while (*list) {
        size_t i = 0;
        while (i < word.length && list[i] > ' ' && to_upper(word.text[i]) == list[i])
            i++;
        if (i == word.length && list[i] <= ' ')
            return true;
        while (list[i] > ' ')
            i++;
        list += i + (list[i] == ' ');
    }
    return false;
}

bool word_has_lower_case(Word word) {
    for (size_t i = 0; i < word.length; i++)
        if (is_lower(word.text[i]))
            return true;
    return false;
}

bool word_is_decimal(Word word) {
    for (size_t i = 0; i < word.length; i++)
        if (!is_digit(word.text[i]))
            return false;
    return word.length > 0;
}

bool word_is_name(Word word) {
    bool only_marks = true;
    for (size_t i = 0; i < word.length; i++) {
        if (!is_name_char(word.text[i]))
            return false;
        only_marks &= word.text[i] == '.' || word.text[i] == '$' || word.text[i] == '&';
    }
    return !only_marks && !is_digit(word.text[0]) && word.text[0] != '&';
}

bool word_is_register(Word word) {
    return word_among(word, "A B C D E H L M I R AF BC DE HL SP IX IY PSW");
}

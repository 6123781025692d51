/* Numbers on the command line and in listings. */
#include <criterion/criterion.h>

#include "base/number.h"

Test(number, reads_each_spelling) {
    const char *spellings[] = {"0E01CH",  "e01ch",   "0xE01C",  "57372",
                               "160034Q", "340034S", "340.034s"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        uint32_t value = 0;
        cr_assert(number_parse(spellings[i], &value), "%s", spellings[i]);
        cr_assert_eq(value, 0xE01C, "%s", spellings[i]);
    }
}

Test(number, refuses_what_is_no_number) {
    const char *spellings[] = {"", "H", "0x", "2A00", "-1", "8Q", "400000S", "1400S", "4294967296"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        uint32_t value = 0;
        cr_assert_not(number_parse(spellings[i], &value), "%s", spellings[i]);
    }
}

Test(number, writes_each_radix) {
    cr_assert_str_eq(number_word(0xE01C, RADIX_HEX).text, "E01C");
    cr_assert_str_eq(number_word(0xE01C, RADIX_OCTAL).text, "160034");
    cr_assert_str_eq(number_word(0xE01C, RADIX_SPLIT_OCTAL).text, "340.034");
    cr_assert_str_eq(number_byte(0xC3, RADIX_SPLIT_OCTAL).text, "303");
}

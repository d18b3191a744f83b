#include "support/number.h"
#include "tests/common/test.h"

static void suffixes_scale(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint64_t binary, decimal;
    } cases[] = {
        {"0", 0, 0},
        {"010", 10, 10},
        {"2K", 2048, 2000},
        {"3m", 3145728, 3000000},
        {"5G", 5368709120, 5000000000},
        {"18446744073709551615", UINT64_MAX, UINT64_MAX},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        uint64_t value = 1;
        assert_true(parse_binary_count(cases[i].text, &value));
        assert_int_equal(value, cases[i].binary);
        assert_true(parse_decimal_count(cases[i].text, &value));
        assert_int_equal(value, cases[i].decimal);
    }
}

static void anything_else_is_refused(void **state) {
    (void)state;
    static const char *const texts[] = {
        "", "K", "-1", "+1", " 1", "1KB", "1.5M", "0x10", "18446744073709551616", "99999999999G"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        uint64_t value;
        assert_false(parse_binary_count(texts[i], &value));
        assert_false(parse_decimal_count(texts[i], &value));
    }
}

static void thousands_are_grouped(void **state) {
    (void)state;
    static const uint64_t numbers[] = {0, 999, 1000, 1002030, UINT64_MAX};
    Buffer text = {0};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        append_grouped(&text, numbers[i]);
        buffer_append_char(&text, ' ');
    }
    assert_string_equal(text.data, "0 999 1,000 1,002,030 18,446,744,073,709,551,615 ");
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(suffixes_scale),
        cmocka_unit_test(anything_else_is_refused),
        cmocka_unit_test(thousands_are_grouped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

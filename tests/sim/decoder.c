#include "sim/decoder.h"

#include <string.h>

#include "sim/convention.h"
#include "support/buffer.h"
#include "tests/common/test.h"

#define TOKEN(token, value) word_make(label_make(OUTPUT_TERM, TOKEN_##token), value)
#define LAMBDA TOKEN(LAMBDA, 0)
#define APPLY TOKEN(APPLY, 0)
#define QUOTE TOKEN(QUOTE, 0)
#define BOUND(level) TOKEN(BOUND, level)
#define FREE(index) TOKEN(FREE, index)
#define NUMBER(value) word_make(OUTPUT_INT, (uint32_t)(value))
#define CHARACTER(point) word_make(OUTPUT_CHAR, point)
#define WORDS(...) (Word[]){__VA_ARGS__}, sizeof((Word[]){__VA_ARGS__}) / sizeof(Word)

typedef struct {
    Decoder decoder;
    Buffer texts[2]; // by TextKind
    SimError error;
} Fixture;

static void record(void *fixture, TextKind kind, const char *text, size_t length) {
    buffer_append(&((Fixture *)fixture)->texts[kind], text, length);
}

static Fixture begin(void) {
    static const char *const variables[] = {"f", "x'"};
    Fixture fixture = {0};
    assert_true(decoder_init(&fixture.decoder, variables, 2));
    return fixture;
}

static void end(Fixture *fixture) {
    decoder_free(&fixture->decoder);
    buffer_free(&fixture->texts[TEXT_RESULT]);
    buffer_free(&fixture->texts[TEXT_ERROR]);
}

static bool feed(Fixture *fixture, const Word *words, size_t count) {
    return decoder_feed(&fixture->decoder, words, count, (TextSink){record, fixture},
                        &fixture->error);
}

// However the words are split between calls.
static void assert_prints(const char *expected, const Word *words, size_t count) {
    for (size_t split = 0; split <= count; split++) {
        Fixture fixture = begin();
        assert_true(feed(&fixture, words, split));
        assert_true(decoder_is_valid(&fixture.decoder));
        assert_true(feed(&fixture, words + split, count - split));
        assert_true(decoder_finish(&fixture.decoder, &fixture.error));
        assert_string_equal(buffer_text(&fixture.texts[TEXT_RESULT]), expected);
        end(&fixture);
    }
}

static void assert_refused(const char *before, const char *cause, const Word *words, size_t count) {
    Fixture fixture = begin();
    assert_false(feed(&fixture, words, count) && decoder_finish(&fixture.decoder, &fixture.error));
    assert_string_equal(buffer_text(&fixture.texts[TEXT_RESULT]), before);
    assert_contains(fixture.error.message, cause);
    end(&fixture);
}

static void terms_have_no_needless_parentheses(void **state) {
    (void)state;
    assert_prints("x'", WORDS(FREE(1)));
    assert_prints("\\a.\\b.a (a b)",
                  WORDS(LAMBDA, LAMBDA, APPLY, BOUND(0), APPLY, BOUND(0), BOUND(1)));
    assert_prints("f x' f", WORDS(APPLY, APPLY, FREE(0), FREE(1), FREE(0)));
    assert_prints("f (\\a.a) (\\a.\\b.a)",
                  WORDS(APPLY, APPLY, FREE(0), LAMBDA, BOUND(0), LAMBDA, LAMBDA, BOUND(0)));
    assert_prints("(\\a.a a) 7", WORDS(APPLY, LAMBDA, APPLY, BOUND(0), BOUND(0), NUMBER(7)));
    assert_prints("f (f f f) f",
                  WORDS(APPLY, APPLY, FREE(0), APPLY, APPLY, FREE(0), FREE(0), FREE(0), FREE(0)));
}

static void numbers_and_characters(void **state) {
    (void)state;
    assert_prints("-2147483648 0", WORDS(NUMBER(INT32_MIN), CHARACTER(' '), NUMBER(0)));
    assert_prints("aλ→𝔸",
                  WORDS(CHARACTER('a'), CHARACTER(0x3bb), CHARACTER(0x2192), CHARACTER(0x1d538)));
}

static void binders_pass_over_free_names(void **state) {
    (void)state;
    const char *const variables[] = {"c", "a1", "a", "b0", "b01", "B", "a", "b99999999999999"};
    const char *const names[] = {[0] = "b", [1] = "d", [23] = "z", [24] = "b1", [49] = "a2"};
    Decoder decoder;
    assert_true(decoder_init(&decoder, variables, COUNT(variables)));
    for (uint32_t level = 0; level < COUNT(names); level++) {
        char name[DECODER_NAME_SIZE];
        size_t length = decoder_binder_name(&decoder, level, name);
        assert_int_equal(length, strlen(name));
        if (names[level])
            assert_string_equal(name, names[level]);
    }
    decoder_free(&decoder);
}

static void a_chain_takes_constant_memory(void **state) {
    (void)state;
    enum { LENGTH = 100000 };
    Fixture fixture = begin();
    for (int i = 0; i < LENGTH; i++)
        assert_true(feed(&fixture, WORDS(APPLY, FREE(0))));
    assert_int_equal(fixture.decoder.stack_count, 1);
    assert_true(feed(&fixture, WORDS(FREE(1))));
    Buffer expected = {0};
    buffer_repeat(&expected, "f (", LENGTH - 1);
    buffer_append_text(&expected, "f x'");
    buffer_repeat(&expected, ")", LENGTH - 1);
    assert_string_equal(buffer_text(&fixture.texts[TEXT_RESULT]), buffer_text(&expected));
    buffer_free(&expected);
    end(&fixture);
}

static void a_quoted_graph_ends_the_term(void **state) {
    (void)state;
    Fixture fixture = begin();
    Word graph = word_make(8, 1234);
    assert_true(feed(&fixture, WORDS(LAMBDA, QUOTE, graph)));
    assert_true(decoder_finish(&fixture.decoder, &fixture.error));
    assert_int_equal(fixture.decoder.phase, DECODER_QUOTED);
    assert_int_equal(fixture.decoder.quoted, graph);
    assert_int_equal(fixture.decoder.level, 1);
    end(&fixture);
}

static void an_error_is_kept_apart_from_the_result(void **state) {
    (void)state;
    Fixture fixture = begin();
    assert_true(feed(&fixture, WORDS(APPLY, FREE(0), TOKEN(ERROR, 0), CHARACTER('!'))));
    assert_true(decoder_finish(&fixture.decoder, &fixture.error));
    assert_string_equal(buffer_text(&fixture.texts[TEXT_RESULT]), "f ");
    assert_string_equal(buffer_text(&fixture.texts[TEXT_ERROR]), "!");
    assert_true(fixture.decoder.mid_line);
    end(&fixture);
}

static void nonsense_is_refused(void **state) {
    (void)state;
    assert_refused("\\a.", "bound variable 1", WORDS(LAMBDA, BOUND(1)));
    assert_refused("", "free variable 2", WORDS(FREE(2)));
    assert_refused("", "unknown token 99", WORDS(word_make(label_make(OUTPUT_TERM, 99), 0)));
    assert_refused("", "tag 8", WORDS(word_make(8, 0)));
    assert_refused("", "not a character", WORDS(CHARACTER(0xd800)));
    assert_refused("", "not a character", WORDS(CHARACTER(0x110000)));
    assert_refused("\\a.", "inside a term", WORDS(LAMBDA, CHARACTER('a')));
    assert_refused("", "inside an application", WORDS(APPLY, QUOTE));
    assert_refused("", "went on printing", WORDS(QUOTE, NUMBER(0), NUMBER(0)));
    assert_refused("f ", "in the middle", WORDS(APPLY, FREE(0)));
    assert_refused("", "in the middle", WORDS(QUOTE));
}

static void a_damaged_state_is_invalid(void **state) {
    (void)state;
    Fixture fixture = begin();
    assert_true(feed(&fixture, WORDS(LAMBDA, APPLY)));
    Decoder damaged[] = {fixture.decoder, fixture.decoder, fixture.decoder, fixture.decoder};
    damaged[0].level++;
    damaged[1].phase = DECODER_IDLE;
    damaged[2].phase = DECODER_QUOTED;
    damaged[3].stack_capacity = 1;
    for (size_t i = 0; i < COUNT(damaged); i++)
        assert_false(decoder_is_valid(&damaged[i]));
    end(&fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_have_no_needless_parentheses),
        cmocka_unit_test(numbers_and_characters),
        cmocka_unit_test(binders_pass_over_free_names),
        cmocka_unit_test(a_chain_takes_constant_memory),
        cmocka_unit_test(a_quoted_graph_ends_the_term),
        cmocka_unit_test(an_error_is_kept_apart_from_the_result),
        cmocka_unit_test(nonsense_is_refused),
        cmocka_unit_test(a_damaged_state_is_invalid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// A disassembly assembles to the same contents. Also the listing and the hex.
#include <string.h>

#include "assembler/disassemble.h"
#include "assembler/listing.h"
#include "sim/fields.h"
#include "sim/random/numbers.h"
#include "tests/assembler/common.h"

#define SHIPPED(file) "include \"" SKIM_SOURCE_DIR "/microcode/" file "\""

// Returns how many words had to be written as fields.
static size_t check_round_trip(const Microprogram *program, bool keeps_names) {
    Buffer text = {0}, again = {0};
    disassemble(program, &text);
    Microprogram copy = assemble_or_fail(text.data, NULL);
    assert_int_equal(copy.word_count, program->word_count);
    assert_memory_equal(copy.words, program->words, program->word_count * sizeof(Microword));
    for (uint32_t i = 0; i < program->word_count; i++)
        assert_memory_equal(copy.notes[i].completes, program->notes[i].completes, 2);
    if (keeps_names) {
        assert_int_equal(copy.atom_count, program->atom_count);
        assert_int_equal(copy.symbol_count, program->symbol_count);
        for (uint32_t i = 0; i < program->word_count; i++)
            assert_int_equal(copy.notes[i].account, program->notes[i].account);
        disassemble(&copy, &again);
        assert_string_equal(again.data, text.data);
    }
    size_t raw = 0;
    for (const char *at = text.data; (at = strstr(at, "\n        word")); at++)
        raw++;
    program_free(&copy);
    buffer_free(&text);
    buffer_free(&again);
    return raw;
}

static void shipped_words_are_transfers(void **state) {
    Microprogram program = assemble_or_fail(*state, NULL);
    assert_int_equal(check_round_trip(&program, true), 0);
    program_free(&program);
}

// Wholly random words are never transfers, so some are real words with a field or two changed.
static void any_bits(void **state) {
    (void)state;
    Random random = {1};
    for (uint32_t changes = 1; changes <= 128; changes *= 2) {
        Microprogram program = assemble_or_fail(SHIPPED("director.mc"), NULL);
        for (uint32_t i = 0; i < program.word_count; i++) {
            for (uint32_t change = 0; change < changes; change++)
                field_set(&program.words[i], random_below(&random, FIELD_COUNT),
                          random_bits(&random));
            program.notes[i].completes[random_below(&random, 2)] = random_one_in(&random, 4);
        }
        size_t raw = check_round_trip(&program, true);
        assert_true(raw > 0 && (changes > 1 || raw < program.word_count));
        program_free(&program);
    }
}

static void any_names(void **state) {
    (void)state;
    Microprogram program = assemble_or_fail(SHIPPED("turner.mc"), NULL);
    program.atoms[0].name = "T";
    program.atoms[1].name = "read";
    program.atoms[2].name = "a \"b\"\n\\ \xff\xc2\xa0; λ";
    program.registers[SOURCE_R1] = "goto";
    program.symbols[0].name = "end";
    assert_int_equal(check_round_trip(&program, true), 0);
    program.atoms[1].name = "T";
    check_round_trip(&program, false);
    program_free(&program);
}

static void writes_hex_and_a_listing(void **state) {
    (void)state;
    Microprogram program =
        assemble_or_fail("start: halt 5\nrule R\n  last:\n    word literal_value=0x100001\n", NULL);
    Buffer hex = {0}, listing = {0};
    hex_write(&program, &hex);
    assert_string_equal(hex.data, "000000000000000000000000000000000014\n"
                                  "800008000000000000000000000000000000\n");
    listing_write(&program, &listing);
    assert_contains(listing.data, "last:\n     1  800008000000000000000000000000000000  R ");
    assert_contains(listing.data, "case.mc:4               word literal_value=0x100001\n");
    buffer_free(&hex);
    buffer_free(&listing);
    program_free(&program);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(shipped_words_are_transfers, SHIPPED("turner.mc")),
        cmocka_unit_test_prestate(shipped_words_are_transfers, SHIPPED("director.mc")),
        cmocka_unit_test_prestate(shipped_words_are_transfers, SHIPPED("closure.mc")),
        cmocka_unit_test_prestate(shipped_words_are_transfers, SHIPPED("closed.mc")),
        cmocka_unit_test_prestate(shipped_words_are_transfers, SHIPPED("optimal.mc")),
        cmocka_unit_test(any_bits),
        cmocka_unit_test(any_names),
        cmocka_unit_test(writes_hex_and_a_listing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

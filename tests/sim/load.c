#include "sim/load.h"

#include "support/buffer.h"
#include "tests/common/images.h"
#include "tests/common/test.h"

static Microprogram program;
static SimError error;

static Machine *load(const char *text, uint32_t cells, LoadResult expected) {
    program = sample_program();
    Machine *machine = machine_new(&program, cells, 0, &error);
    HeapImages images = heaps_from_text(text);
    assert_int_equal(load_image(machine, images.items, GOAL_HNF, &error), expected);
    heap_images_free(&images);
    return machine;
}

static void assert_cell(const Machine *machine, uint32_t address, Word head, Word tail) {
    assert_int_equal(machine_peek(machine, address).head, head);
    assert_int_equal(machine_peek(machine, address).tail, tail);
}

static void words_take_the_microprograms_numbers(void **state) {
    (void)state;
    Machine *machine = load("scheme toy\natoms Unused\ntags @UNUSED\nconstructors Nil Cons\n"
                            "@a = DATA[Cons](-1, @a)\nroot = *S:7 $x @a",
                            11, LOAD_DONE);
    assert_cell(machine, BOOT_TASK, word_make(8, 10), word_make(0, GOAL_HNF));
    assert_cell(machine, BOOT_HEAP, word_make(0, 11), word_make(0, 11));
    assert_cell(machine, 8, word_make(0, UINT32_MAX), word_make(0x1b, 8));
    assert_cell(machine, 9, word_make(0x15 | MARK_MASK, 7), word_make(0x13, 0));
    assert_cell(machine, 10, word_make(8, 9), word_make(0x1b, 8));
    machine_free(machine);
}

static void a_program_has_its_own_goal(void **state) {
    (void)state;
    Machine *machine = load("scheme toy\nprogram\nroot = K", IMAGE_BASE, LOAD_DONE);
    assert_cell(machine, BOOT_TASK, word_make(0x05, 0), word_make(0, GOAL_PROGRAM));
    machine_free(machine);
}

static void assert_not_loaded(const char *text, LoadResult result, const char *why) {
    Machine *machine = load(text, IMAGE_BASE + 4, result);
    assert_contains(error.message, why);
    assert_int_equal(machine->touched, 0);
    machine_free(machine);
}

static void a_refusal_names_the_cause(void **state) {
    (void)state;
    assert_not_loaded("scheme toy\nroot = W K B* FAN[](K, K) DATA[]", LOAD_REFUSED,
                      "atom 'W', 'B*'; pointer tag 'FAN'; plain tag 'DATA'");
    assert_not_loaded("scheme other\nroot = K", LOAD_REFUSED,
                      "'other', and the microcode for 'toy'");
    assert_not_loaded("scheme toy\nroot = K K K K K K", LOAD_NO_ROOM, "needs 13 cells");

    Buffer many = {0};
    buffer_append_text(&many, "scheme toy\nroot =");
    for (int i = 0; i < 1000; i++)
        buffer_printf(&many, " A%d", i);
    assert_not_loaded(many.data, LOAD_REFUSED, " more");
    buffer_free(&many);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_take_the_microprograms_numbers),
        cmocka_unit_test(a_program_has_its_own_goal),
        cmocka_unit_test(a_refusal_names_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

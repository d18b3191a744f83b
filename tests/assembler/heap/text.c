#include "assembler/heap/text.h"

#include <string.h>

#include "sim/random/numbers.h"
#include "tests/common/images.h"
#include "tests/common/test.h"

// `expected` is what follows the declarations.
static void assert_prints(const char *lines, const char *expected) {
    Buffer text = {0}, printed = {0};
    buffer_printf(&text, "scheme director\n%s", lines);
    HeapImages images = heaps_from_text(text.data);
    heap_text_print(images.items, images.count, &printed);
    assert_string_equal(strstr(printed.data, "\n\n") + 2, expected);
    assert_prints_back(images);
    heap_images_free(&images);
    buffer_free(&text);
    buffer_free(&printed);
}

static void labels_share_and_close_cycles(void **state) {
    (void)state;
    HeapImages images =
        heaps_from_text("scheme a\nroot = @x @x\n@x = K (I @x)\nscheme b\nroot = K");
    assert_int_equal(images.count, 2);
    const HeapImage *image = images.items;
    assert_int_equal(image->cell_count, 3);
    Word x = word_make(0, 2);
    assert_true(image->cells[0].head == x && image->cells[0].tail == x);
    assert_int_equal(image->cells[1].tail, x);
    assert_int_equal(image->cells[2].tail, word_make(0, 1));
    assert_string_equal(image->names->name, "x");
    assert_int_equal(image->names->cell, 2);
    assert_prints_back(images);
    heap_images_free(&images);
}

static void each_kind_of_word_reads_and_prints(void **state) {
    (void)state;
    assert_prints("root = ((S' B*) ; why\n (\"K\" $x)) \"+\":3", "root = S' B* (K $x) \"+\":3\n");
    assert_prints("root = 0xffffffff -2147483648 '\\'' 'λ' '\\n'",
                  "root = -1 -2147483648 '\\'' CHAR[0]:955 CHAR[0]:10\n");
    assert_prints("constructors Nil \":\"\nroot = DATA[1](CON[Nil], CON[2])",
                  "root = DATA[\":\"](CON[Nil], CON[2])\n");
    assert_prints("@a @b = K, I\n@a~2 = *(K I) *K\nroot = BOX[5]@a APP[]@b @a~2",
                  "@a @b = BOX[5](K, I)\n@a~2 = *(K I) *K\nroot = @a APP[0]@a @a~2\n");
}

static void director_strings_are_codes(void **state) {
    (void)state;
    HeapImages images = heaps_from_text("scheme director\nroot = BINARY[^/\\-](HOLE, HOLE)");
    assert_int_equal(word_code(images.items->root), 0657);
    heap_images_free(&images);
    assert_prints("root = UNARY[#!](HOLE)", "root = UNARY[#!](HOLE, 0)\n");
    assert_prints("root = UNARY[!#!!#](K)", "root = LONG[/](UNARY[#!!#](K, 0), 0)\n");
    assert_prints("root = BINARY[^^////----\\\\^^](K, I)",
                  "@1 = MORE[////](0, MORE[----](0, 0))\n"
                  "root = LONG[^^](BINARY[\\\\^^](K, I), @1)\n");
}

static Word random_word(Random *random, const HeapImage *image, uint32_t near) {
    uint32_t tag = random_below(random, image->tag_count + 1);
    uint32_t code = random_below(random, random_one_in(random, 4) ? CODE_COUNT : 2);
    uint32_t value = random_one_in(random, 2) ? random_bits(random) : random_below(random, 128);
    if (tag == image->tag_count) {
        tag = IMAGE_ATOM_TAG;
        code %= image->atom_count;
    } else if (image->tags[tag].pointer) {
        value = (random_one_in(random, 4) ? value : near - value % 2) % image->cell_count;
    } else if (heap_image_is_variable(image, word_make(label_make(tag, code), 0))) {
        value %= image->variable_count;
    }
    return word_make(label_make(tag, code) | (random_one_in(random, 8) ? MARK_MASK : 0U), value);
}

static void any_image_prints_back_to_the_same_bytes(void **state) {
    (void)state;
    const char *names[] = {"x", "x", "", "a b\"\\\n", "λ\xff", "scheme"};
    for (uint64_t seed = 1; seed <= 500; seed++) {
        Random random = {seed};
        Cell cells[30];
        CellName cell_names[COUNT(names)];
        HeapImage image = {.scheme = seed % 2 ? "director" : "",
                           .is_program = seed % 3 == 0,
                           .tags = {{"APP", seed % 7 != 0},
                                    {"BINARY", true},
                                    {"UNARY", true},
                                    {"DATA", true},
                                    {"INT", seed % 5 == 0},
                                    {"CHAR", false},
                                    {"VAR", false},
                                    {"? ?", false}},
                           .tag_count = 8,
                           .cells = cells,
                           .cell_count = 1 + random_below(&random, COUNT(cells)),
                           .atoms = names + 1,
                           .atom_count = COUNT(names) - 1,
                           .names = cell_names};
        image.variables = image.constructors = names;
        image.variable_count = image.constructor_count = COUNT(names);
        for (uint32_t i = 0; i < image.cell_count; i++) {
            cells[i].head = random_word(&random, &image, i - 1);
            cells[i].tail = random_word(&random, &image, i - 1);
            for (; image.name_count < COUNT(names) && random_one_in(&random, 5); image.name_count++)
                cell_names[image.name_count] = (CellName){names[image.name_count], i};
        }
        image.root = random_word(&random, &image, image.cell_count - 1);
        assert_prints_back((HeapImages){&image, 1});
    }
}

static void depth_is_not_limited_by_the_stack(void **state) {
    (void)state;
    enum { DEPTH = 200000 };
    Buffer text = {0};
    buffer_append_text(&text, "scheme turner\nroot = ");
    buffer_repeat(&text, "I (", DEPTH);
    buffer_append_char(&text, 'K');
    buffer_repeat(&text, ")", DEPTH);
    HeapImages images = heaps_from_text(text.data);
    assert_int_equal(images.items->cell_count, DEPTH);
    assert_prints_back(images);
    heap_images_free(&images);
    buffer_free(&text);
}

static void assert_error(const char *text, const char *expected) {
    Diagnostic error = {0};
    HeapImages images;
    Source *source = source_from_string("t", text, &error);
    assert_false(heap_text_assemble(source, &images, &error));
    assert_int_equal(images.count, 0);
    assert_contains(diagnostic_text(&error), expected);
    source_free(source);
    diagnostic_free(&error);
}

static void errors_name_the_place_and_the_cause(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"", "1:1: error: this term has no 'root ='"},
        {"K", "2:1: error: expected '@label ='"},
        {"root K", "2:6: error: expected '='"},
        {"root =", "2:7: error: expected a word"},
        {"root = K)", "2:9: error: expected the end of the line"},
        {"root = K\nroot = K", "3:1: error: a term has one root"},
        {"root = K (I", "2:10: error: this parenthesis is not closed"},
        {"@a = K (I\nroot = @a", "2:8: error: this parenthesis is not closed"},
        {"root = K @b", "2:10: error: this label is not defined"},
        {"@a = K K\n@a = K K", "3:1: error: this label is defined twice"},
        {"@a = @a", "2:6: error: a label names a cell"},
        {"@a = K, K\nroot = @a", "3:8: error: this label's cell has no tag"},
        {"root = T[] (K, K)", "2:14: error: a cell is TAG[code](head, tail)"},
        {"root = T[](K, T[])", "2:15: error: the tag 'T' is plain here"},
        {"root = T[2048]", "2:10: error: a code is at most 2047"},
        {"root = T[^x]", "2:11: error: expected ']'"},
        {"root = MORE[^^^^^](K)", "2:13: error: only BINARY"},
        {"root = CON[Nil]", "2:12: error: no 'constructors' line"},
        {"root = 4294967296", "2:8: error: this number does not fit"},
        {"root = 12ab", "2:10: error: expected a space"},
        {"root = \"K", "2:10: error: expected a \""},
        {"root = \"\\x00\"", "2:9: error: a name cannot hold a NUL"},
        {"root = '\\q'", "2:10: error: expected an escape"},
        {"root = VAR[1]:3", "free variable that does not exist"},
        {"tags a b c d e f g h i j k l m n o p", "2:36: error: a term has at most 15 tags"},
    };
    assert_error("root = K", "1:1: error: expected a first line such as 'scheme turner'");
    for (size_t i = 0; i < COUNT(CASES); i++) {
        Buffer text = {0};
        buffer_printf(&text, "scheme s\n%s", CASES[i][0]);
        assert_error(text.data, CASES[i][1]);
        buffer_free(&text);
    }
}

static void mangled_text_is_refused_or_prints_back(void **state) {
    (void)state;
    static const char TEXT[] = "scheme s\nconstructors C\n@a~2 @1 = *T[C]@1, \"\\x41\":0x1\n"
                               "root = UNARY[!#!#!](($x '\\n') -1) ; end\n";
    static const char EDITS[] = "\n \"'\\()[]@,=*0a";
    size_t accepted = 0;
    for (size_t i = 0; i < (sizeof TEXT - 1) * sizeof EDITS; i++) {
        char text[sizeof TEXT];
        memcpy(text, TEXT, sizeof TEXT);
        text[i / sizeof EDITS] = EDITS[i % sizeof EDITS];
        Diagnostic error = {0};
        HeapImages images = {0};
        Source *source = source_from_string("t", text, &error);
        if (source && heap_text_assemble(source, &images, &error))
            assert_prints_back(images);
        else
            assert_true(diagnostic_failed(&error));
        accepted += images.count;
        heap_images_free(&images);
        source_free(source);
        diagnostic_free(&error);
    }
    assert_true(accepted > sizeof TEXT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_share_and_close_cycles),
        cmocka_unit_test(each_kind_of_word_reads_and_prints),
        cmocka_unit_test(director_strings_are_codes),
        cmocka_unit_test(any_image_prints_back_to_the_same_bytes),
        cmocka_unit_test(depth_is_not_limited_by_the_stack),
        cmocka_unit_test(errors_name_the_place_and_the_cause),
        cmocka_unit_test(mangled_text_is_refused_or_prints_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

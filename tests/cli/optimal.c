// Optimal reduction from the command line.
#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

#define FOUR "\\a.\\b.a (a (a (a b)))\n"

static void only_normal_forms_are_reached(void **state) {
    (void)state;
    assert_fails(SKIM("run", "--scheme=optimal", "-eI", "--to=hnf"), 2, "--to hnf does not apply");
    assert_prints(SKIM("run", "--scheme=optimal", "-e2 2", "--to=nf"), FOUR);
}

// The same count of cycles shows that no safe bracket has lost its mark.
static void heap_text_and_snapshots_keep_the_graph(void **state) {
    (void)state;
    SKIM("compile", "--scheme=optimal", "-e(\\x.x x) 2", "--emit=heap", "-o", "t.hasm");
    assert_prints(SKIM("run", "--scheme=optimal", "-e(\\x.x x) 2", "--json=direct"), FOUR);
    json_int_t cycles = count_field(read_report("direct", 0), "cycles");
    assert_int_equal(SKIM("run", "t.hasm", "--max-cycles=20", "--save=s")->code, 3);
    assert_prints(SKIM("run", "s", "--json=resumed"), FOUR);
    assert_int_equal(count_field(read_report("resumed", 0), "cycles"), cycles);
}

static void an_ill_formed_graph_is_an_error(void **state) {
    (void)state;
    write_text("unlike.hasm", "scheme optimal\nroot = BRACKET[](BRACKET[1]($e, INT[2]:0), 0)\n");
    assert_fails(SKIM("run", "unlike.hasm"), 1, "two unlike brackets");
    write_text("deep.hasm",
               "scheme optimal\nroot = BRACKET[](BRACKET[1]($e, 0x7fffffff), INT[2]:0)\n");
    assert_fails(SKIM("run", "deep.hasm"), 3, "more than 31 bits");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SANDBOXED(only_normal_forms_are_reached),
        SANDBOXED(heap_text_and_snapshots_keep_the_graph),
        SANDBOXED(an_ill_formed_graph_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

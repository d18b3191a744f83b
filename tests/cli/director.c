// Director terms and their variants from the command line.
#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

#define DSC(command, ...) SKIM(command, "--language=dsc", __VA_ARGS__)

static void a_term_stands_as_written_and_translates_back(void **state) {
    (void)state;
    const char *term = "(^, (--, p, q), *) x";
    assert_prints(DSC("compile", "-e", term, "--emit=term"), "(^, (--, p, q), Δ) x\n");
    assert_prints(DSC("compile", "-e", term, "--emit=term", "-Oprune"), "(\\, (-, p, q), Δ) x\n");
    assert_prints(DSC("compile", "-e", "(/\\, !*, !*)", "--emit=lambda"), "\\x.\\x_1.x x_1\n");
    assert_prints(DSC("run", "-e", term), "p q\n");
    assert_prints(DSC("run", "-e", term, "--scheme=turner"), "p q\n");
    assert_fails(DSC("run", "-e", "(!, a, b)"), 2, ":1:2: error: a node with two terms");
}

static void runs_survive_heap_text(void **state) {
    (void)state;
    write_text("t.dsc", "(#20!, *) a a a a a a a a a a a a a a a a a a a a b\n");
    assert_int_equal(SKIM("compile", "t.dsc", "-Orun-length", "-o", "t.hasm")->code, 0);
    assert_prints(SKIM("run", "t.hasm"), "b\n");
}

// These can be counted by hand from the terms in docs/director.md.
static void sizes_are_symbols_and_cells(void **state) {
    (void)state;
    const char *sizes = printed(SKIM("compile", "-e", "\\f x.f (f x)", "--sizes", "--format=csv"));
    assert_contains(sizes, "1,director,default,10,2,");
    assert_contains(sizes, "1,director,prune,7,2,");
    assert_contains(sizes, "1,director,minimal,13,5,");
    assert_fails(SKIM("compile", "-eI", "--sizes", "-Oski"), 2, "-O does not apply to --sizes");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SANDBOXED(a_term_stands_as_written_and_translates_back),
        SANDBOXED(runs_survive_heap_text),
        SANDBOXED(sizes_are_symbols_and_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// Fradet's transformation from the command line.
#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

#define CPS(...) SKIM("run", "--cps", __VA_ARGS__)

static void it_reaches_either_goal(void **state) {
    (void)state;
    assert_prints(CPS("-e", "2 2"), "\\a.\\b.a (a (a (a b)))\n");
    assert_prints(CPS("--scheme=director", "-e", "I (\\x.x (I y))"), "\\a.a y\n");
    assert_prints(CPS("--to=hnf", "-e", "I (\\x.x (I y))"), "\\a.a ((\\b.b) y)\n");
}

static void sharing_saves_cycles(void **state) {
    (void)state;
    const char *term = "let slow = 3 3 I in slow (slow (slow (slow y)))";
    assert_prints(CPS("-e", term, "--json=plain"), "y\n");
    assert_prints(CPS("-e", term, "--json=shared", "--share-hnf"), "y\n");
    json_int_t plain = count_field(read_report("plain", 0), "cycles");
    assert_true(2 * count_field(read_report("shared", 0), "cycles") < plain);
}

static void each_term_has_the_lambdas_of_its_own_type(void **state) {
    (void)state;
    write_text("t.lam", "I y\nI (\\f x.f (I x))\nK I\n\\f.K f (f y)\n");
    assert_prints(CPS("--typed", "t.lam"), "y\n\\a.\\b.a ((\\c.c) b)\n\\a.\\b.b\n\\a.\\b.a b\n");
    assert_prints(CPS("--typed", "--to=hnf", "--share-hnf", "-e", "let k = I K in k y"), "\\a.y\n");
}

static void a_term_with_no_type_is_refused_if_it_is_to_run(void **state) {
    (void)state;
    write_text("t.lam", "K\n\\x.x x\n");
    assert_fails(CPS("--typed", "t.lam"), 2, "'x x' needs A = A -> B");
    assert_fails(CPS("--typed", "t.lam"), 2, "t.lam:2:1");
    assert_prints(CPS("--typed", "t.lam", "--term=1"), "\\a.\\b.a\n");
}

static void what_it_cannot_do_is_refused_by_name(void **state) {
    (void)state;
    assert_fails(CPS("--language=hs", "-e", "main = 1"), 2, "not programs");
    assert_fails(CPS("--typed", "--language=hs", "-e", "main = 1"), 2, "not programs");
    assert_fails(CPS("-eI", "--to=whnf"), 2, "--cps reduces to hnf or nf");
    assert_fails(CPS("-eI", "--typed", "--to=nf"), 2, "--typed reduces only to hnf");
    assert_fails(CPS("-eI", "--scheme=closed"), 2, "closed is not one");
    assert_fails(CPS("-eI", "--scheme=optimal"), 2, "optimal is not one");
    assert_fails(SKIM("run", "-eI", "--share-hnf"), 2, "--share-hnf does not apply");
    assert_fails(SKIM("run", "-eI", "--typed"), 2, "--typed does not apply");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SANDBOXED(it_reaches_either_goal),
        SANDBOXED(sharing_saves_cycles),
        SANDBOXED(each_term_has_the_lambdas_of_its_own_type),
        SANDBOXED(a_term_with_no_type_is_refused_if_it_is_to_run),
        SANDBOXED(what_it_cannot_do_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

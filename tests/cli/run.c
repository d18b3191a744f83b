// What runs print and report.
#include <string.h>

#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

static const char *const SCHEMES[] = {"turner", "director", "closure"};

static void assert_result(const char *term, const char *out) {
    for (size_t i = 0; i < COUNT(SCHEMES); i++) {
        assert_prints(SKIM("run", "-e", term, "--scheme", SCHEMES[i]), out);
        assert_prints(SKIM("run", "--engine=step", "--scheme", SCHEMES[i], "-e", term), out);
    }
}

static void prints_normal_forms(void **state) {
    (void)state;
    assert_result("\\a b.(\\c.a) a b", "\\a.\\b.a b\n");
    assert_result("K I (" OMEGA ")", "\\a.a\n");
    assert_result("(\\x a.x a) a", "\\b.a b\n");
}

static void reduces_as_far_as_asked(void **state) {
    (void)state;
    const char *term = "\\x.I x (I y)";
    assert_prints(SKIM("run", "-e", term, "--to", "nf"), "\\a.a y\n");
    assert_prints(SKIM("run", "-e", term, "--to", "hnf"), "\\a.a ((\\b.b) y)\n");
    assert_prints(SKIM("run", "-e", "K (f (I y)) z", "--to", "whnf"), "f ((\\a.a) y)\n");
}

static void eta_is_off_unless_asked_for(void **state) {
    (void)state;
    assert_prints(SKIM("run", "-e", "\\x.f x"), "\\a.f a\n");
    assert_prints(SKIM("run", "-e", "\\x.f x", "--eta"), "f\n");
    assert_prints(SKIM("run", "-e", "\\x.f x", "--eta", "--no-eta"), "\\a.f a\n");
}

static void each_term_is_a_run(void **state) {
    (void)state;
    write_text("stdin", "K a b\n" OMEGA "\nK I a b\n");
    const Result *result = SKIM("run", "-", "--max-cycles", "1K", "--json", "r");
    assert_int_equal(result->code, 3);
    assert_string_equal(result->out.data, "a\nb\n");
    assert_contains(result->err.data, "<stdin>: term 2: ");
    assert_string_equal(text_field(read_report("r", 0), "status"), "done");
    assert_string_equal(text_field(read_report("r", 1), "status"), "cycle-limit");
    assert_string_equal(text_field(read_report("r", 2), "status"), "done");

    assert_prints(SKIM("run", "-", "--term", "3"), "b\n");
    assert_fails(SKIM("run", "-", "--term", "4"), 2, "there is no term 4: '<stdin>' has 3");
    assert_fails(SKIM("run", "-", "--save", "s"), 2, "pick one with --term");
}

static json_t *report_of(const char *scheme, const char *engine) {
    assert_int_equal(SKIM("run", in_source_tree("examples/primes.lam"), "--scheme", scheme,
                          "--engine", engine, "--heap", "3K", "--mem-wait", "2", "--json", "r")
                         ->code,
                     0);
    json_t *report = json_deep_copy(read_report("r", 0));
    assert_string_equal(text_field(report, "scheme"), scheme);
    assert_string_equal(text_field(report, "engine"), engine);
    json_object_del(report, "engine");
    return report;
}

static void reports_add_up_and_agree(void **state) {
    (void)state;
    static const char *const counts[] = {"cycles",      "reductions", "cells_allocated",
                                         "collections", "heap_reads", "heap_writes"};
    for (size_t i = 0; i < COUNT(SCHEMES); i++) {
        json_t *fast = report_of(SCHEMES[i], "fast"), *step = report_of(SCHEMES[i], "step");
        assert_true(json_equal(fast, step));
        assert_int_equal(count_field(fast, "format"), 1);
        assert_int_equal(strlen(text_field(fast, "state_hash")), 16);
        for (size_t c = 0; c < COUNT(counts); c++)
            assert_true(count_field(fast, counts[c]) > 0);
        assert_int_equal(sum_field(fast, "rules", "cycles") +
                             sum_field(fast, "overheads", "cycles"),
                         count_field(fast, "cycles"));
        assert_int_equal(sum_field(fast, "rules", "count"), count_field(fast, "reductions"));
        json_decref(fast);
        json_decref(step);
    }
}

static void profile_shows_the_reports_figures(void **state) {
    (void)state;
    const Result *result = SKIM("profile", "-e", "S K K a", "--json", "r");
    assert_int_equal(result->code, 0);
    assert_memory_equal(result->out.data, "a\n\nturner ", strlen("a\n\nturner "));
    assert_contains(result->out.data, "S f g x = f x (g x)\n");
    assert_null(strstr(result->out.data, "\nB "));
    Buffer total = {0};
    buffer_printf(&total, " %lld ", count_field(read_report("r", 0), "cycles"));
    assert_contains(strstr(result->out.data, "\ntotal "), total.data);
    buffer_free(&total);
}

static void assert_example(const char *path, const char *out) {
    for (size_t i = 0; i < COUNT(SCHEMES); i++) {
        const char *actual = printed(SKIM("run", in_source_tree(path), "--scheme", SCHEMES[i]));
        if (strcmp(actual, out) != 0)
            fail_msg("%s under %s gives %.200s", path, SCHEMES[i], actual);
    }
}

static void assert_iterates(const char *path, const char *before, const char *step,
                            const char *last, size_t times) {
    Buffer out = {0};
    buffer_append_text(&out, before);
    buffer_repeat(&out, step, times - 1);
    buffer_append_text(&out, last);
    buffer_repeat(&out, ")", times - 1);
    buffer_append_char(&out, '\n');
    assert_example(path, out.data);
    buffer_free(&out);
}

static void examples_print_what_they_say(void **state) {
    (void)state;
    assert_iterates("examples/factorial.lam", "", "succ (", "succ zero", 24);
    assert_iterates("examples/five-million.lam", "\\a.\\b.", "a (", "a b", 5000000);
    assert_example("examples/laziness.lam", "\\a.a\npair a y\npair a a\nitem\n");
    assert_example("examples/primes.lam",
                   "primes P P o P o P o o o P o P o o o P o P o o o P o o\n");
    assert_example("examples/sort.lam",
                   "cons one (cons one (cons two (cons three (cons four nil))))\n");
}

static void a_program_may_read_a_named_file(void **state) {
    (void)state;
    write_text("stdin", "main = interact reverse\n");
    write_text("text", "abc");
    assert_prints(SKIM("run", "-", "--language=hs", "--input=text"), "cba");
    assert_fails(SKIM("run", "-ea", "--input=absent"), 2, "cannot read 'absent'");
    assert_fails(SKIM("run", "-ea", "--input=text", "--json=text"), 2, "also an input");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SANDBOXED(prints_normal_forms),          SANDBOXED(reduces_as_far_as_asked),
        SANDBOXED(eta_is_off_unless_asked_for),  SANDBOXED(each_term_is_a_run),
        SANDBOXED(reports_add_up_and_agree),     SANDBOXED(profile_shows_the_reports_figures),
        SANDBOXED(examples_print_what_they_say), SANDBOXED(a_program_may_read_a_named_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// Optimal reduction: its normal forms, its beta counts and what it refuses.
#include <string.h>

#include "compiler/optimal/levels.h"
#include "support/deep_stack.h"
#include "tests/common/alpha.h"
#include "tests/common/corpus.h"
#include "tests/common/normaliser.h"
#include "tests/common/random_term.h"
#include "tests/common/run.h"
#include "tests/common/terms.h"
#include "tests/common/test.h"

enum { CYCLES = 20000000, SMALL_HEAP = 1 << 16 };

static HeapImage compile(const Term *term) {
    return compile_or_fail(term, "optimal", (SchemeOptions){0});
}

static void assert_result(TermPool *pool, const Term *term, const Term *expected, Run *run) {
    if (run->status != RUN_DONE || !alpha_equivalent(parse_or_fail(pool, run->text.data), expected))
        fail_msg("%.400s\ngot %.400s (%s)\nexpected %.400s", lam_text(pool, term),
                 buffer_text(&run->text), run->halt, lam_text(pool, expected));
    run_free(run);
}

// On both engines; with no `cells`, in the smallest heap.
static Totals check(TermPool *pool, const Term *term, const Term *expected, uint32_t cells) {
    HeapImage image = compile(term);
    RunSetup setup = {.max_cycles = CYCLES};
    setup.cells = cells ? cells : smallest_heap(&image, setup);
    Run run = run_on_both_engines(&image, setup);
    assert_result(pool, term, expected, &run);
    heap_image_free(&image);
    return run.totals;
}

static uint64_t betas(const char *source, const char *normal_form) {
    TermPool pool = {0};
    Totals totals = check(&pool, parse_or_fail(&pool, source), parse_or_fail(&pool, normal_form),
                          HEAP_CELLS_DEFAULT);
    term_pool_free(&pool);
    return totals.betas;
}

// Fernández, Mackie and Sinot, section 8; and BOHM for `3 3 I I` and `10 2 2 I I`.
static void beta_counts_are_the_published_ones(void **state) {
    (void)state;
    assert_int_equal(betas("2 2 I I", "\\a.a"), 9);
    assert_int_equal(betas("2 2 2 I I", "\\a.a"), 16);
    assert_int_equal(betas("3 3 I I", "\\a.a"), 15);
    assert_int_equal(betas("5 5 I I", "\\a.a"), 33);
    assert_int_equal(betas("5 2 2 I I", "\\a.a"), 31);
    assert_int_equal(betas("10 2 2 I I", "\\a.a"), 56);
    assert_int_equal(betas("K I (5 5 I I)", "\\a.a"), 2);
    assert_int_equal(betas("(\\x y.K I x (K I x y)) (5 5 I I) I", "\\a.a"), 8);
}

static void printing_and_lets_take_no_beta_step(void **state) {
    (void)state;
    assert_int_equal(betas("\\f x.f (\\y.y x) x", "\\f x.f (\\y.y x) x"), 0);
    assert_int_equal(betas("let s = \\x.I x in f s s s", "f (\\x.x) (\\x.x) (\\x.x)"), 1);
}

static void copiers_are_copied(void **state) {
    (void)state;
    betas("(\\x.x x) 2", "4");
    betas("(\\x.x x) 3", "27");
    betas("(\\x.x x x) 2", "16");
    betas("(\\x.x (x 2)) 2", "16");
    betas("let ones = \\c.c one ones in ones 0 0 K", "one");
}

// Fans with plain labels cannot tell the last two apart.
static void lampings_examples(void **state) {
    (void)state;
    betas("(\\g.g (g (\\x.x))) (\\h.(\\f.f (f (\\z.z))) (h (\\y.y)))", "\\z.z");
    betas("\\f x.(\\g.g (g x)) (\\y.f y)", "2");
    betas("\\x y.(\\f.(\\h.h (\\p.h (\\q.q))) (\\l.f (\\n.l n) x y)) (\\g u v.g u (g v))",
          "\\x y.x y (x y)");
    betas("\\x y.(\\f.(\\h.h (\\p.h (\\q.p))) (\\l.f (\\n.l n) x y)) (\\g u v.g u (g v))",
          "\\x y.x x (y y)");
}

// `x` is used at this depth in an argument, under a function that is copied.
static void brackets_too_wide_for_an_index(void **state) {
    (void)state;
    for (uint32_t depth = WIDEST_BRACKET - 2; depth <= WIDEST_BRACKET + 2; depth++) {
        Buffer text = {0};
        buffer_append_text(&text, "2 (\\x.");
        buffer_repeat(&text, "I (", depth);
        buffer_append_text(&text, "x x");
        buffer_repeat(&text, ")", depth);
        buffer_append_text(&text, ") (\\y z.y)");
        TermPool pool = {0};
        Term *term = parse_or_fail(&pool, text.data);
        Run run = run_term(term, (RunSetup){.scheme = "optimal"});
        assert_result(&pool, term, parse_or_fail(&pool, "\\y z.y"), &run);
        term_pool_free(&pool);
        buffer_free(&text);
    }
}

static uint64_t check_random_terms(Random random, int count, uint32_t cells) {
    static const char *const COPIERS[] = {"", "2 ", "(\\x.x x) ", "(\\x.x (x x)) "};
    uint64_t collections = 0;
    while (count) {
        TermPool pool = {0};
        Buffer text = {0};
        buffer_printf(&text, "%s(", COPIERS[random_below(&random, 4)]);
        random_term(&random, 1 + random_below(&random, 50), &text);
        buffer_append_char(&text, ')');
        Term *term = parse_or_fail(&pool, text.data);
        Term *expected = normalise(&pool, term, REDUCE_TO_NF, SMALL_TERM_LIMITS);
        if (expected)
            collections += check(&pool, term, expected, cells).collections;
        count -= expected != NULL;
        buffer_free(&text);
        term_pool_free(&pool);
    }
    return collections;
}

static void random_terms_agree_with_substitution(void **state) {
    (void)state;
    check_random_terms((Random){4}, 1000, SMALL_HEAP);
}

static void and_in_their_smallest_heaps(void **state) {
    (void)state;
    assert_true(check_random_terms((Random){5}, 150, 0) > 150);
}

// Only lennart.lam needs more than CYCLES.
static void check_corpus_term(const CorpusCase *example, void *unfinished) {
    Run run = run_term(example->term, (RunSetup){"optimal", .max_cycles = CYCLES});
    if (run.status == RUN_CYCLE_LIMIT && strstr(example->path, "lennart")) {
        ++*(size_t *)unfinished;
        run_free(&run);
    } else {
        assert_result(example->pool, example->term, example->normal_form, &run);
    }
}

static void the_corpus(void **state) {
    (void)state;
    if (corpus_is_absent())
        skip();
    size_t unfinished = 0;
    assert_int_equal(corpus_for_each(check_corpus_term, &unfinished), CORPUS_TERM_COUNT);
    assert_int_equal(unfinished, 1);
}

static void assert_translation(const Term *term, SchemeOptions options, const char *expected) {
    Diagnostic error = {0};
    Buffer text = {0};
    bool printed = scheme_named("optimal", &error)->print(term, options, &text, &error);
    if (!strstr(buffer_text(printed ? &text : &error.text), expected))
        fail_msg("got %s%s\nexpected %s", buffer_text(&text), buffer_text(&error.text), expected);
    buffer_free(&text);
    diagnostic_free(&error);
}

static void translations_and_refusals(void **state) {
    (void)state;
    TermPool pool = {0};
    SchemeOptions plain = {0};
    assert_translation(parse_or_fail(&pool, "\\f x.f (f x)"), plain,
                       "\\f.\\x.f{L0 0:0} (f{R0} x{0:2})");
    assert_translation(parse_or_fail(&pool, "let k = K in k a"), plain,
                       "let k = \\x.\\⊗.x{1:0} in k{0:0} a");
    assert_translation(parse_or_fail(&pool, "I"), (SchemeOptions){.eta = true},
                       "the optimal scheme has no eta-optimisation: leave out --eta");
    assert_translation(term_atom(&pool, "W"), plain,
                       "the optimal scheme takes only pure lambda terms, and 'W' is an atom of the "
                       "microcode");
    assert_translation(term_program(&pool, &(Program){.body = term_free_variable(&pool, "x")}),
                       plain, "the optimal scheme takes only pure lambda terms, not programs");
    assert_translation(term_numeral(&pool, 200000), plain,
                       "the term is too large for the optimal scheme: its sharing graph has more "
                       "than 8388608 nodes");
    term_pool_free(&pool);
}

static int run_group(void *unused) {
    (void)unused;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(beta_counts_are_the_published_ones),
        cmocka_unit_test(printing_and_lets_take_no_beta_step),
        cmocka_unit_test(copiers_are_copied),
        cmocka_unit_test(lampings_examples),
        cmocka_unit_test(brackets_too_wide_for_an_index),
        cmocka_unit_test(random_terms_agree_with_substitution),
        cmocka_unit_test(and_in_their_smallest_heaps),
        cmocka_unit_test(the_corpus),
        cmocka_unit_test(translations_and_refusals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(void) {
    return with_deep_stack(run_group, NULL);
}

// The closure reducer's variants, and its counts. The tests of lazy schemes cover plain L2.
#include "compiler/closure/tree.h"
#include "support/deep_stack.h"
#include "tests/common/alpha.h"
#include "tests/common/corpus.h"
#include "tests/common/normaliser.h"
#include "tests/common/random_term.h"
#include "tests/common/run.h"
#include "tests/common/terms.h"
#include "tests/common/test.h"

static const uint32_t VARIANTS[] = {
    CLOSURE_L0,
    CLOSURE_L1,
    CLOSURE_TRIM,
    CLOSURE_MFT,
    CLOSURE_MFT | CLOSURE_L1,
    CLOSURE_MFT | CLOSURE_TRIM,
};

enum { L2 = 0, VARIANT_COUNT = sizeof VARIANTS / sizeof *VARIANTS };

// A result that is not a normal form is normalised by the host.
static Totals check(TermPool *pool, const Term *term, const Term *expected, RunSetup setup) {
    NormaliserLimits generous = {.steps = 10000000, .nodes = 20000000};
    HeapImage image = compile_or_fail(term, "closure", setup.options);
    if (!setup.cells)
        setup.cells = smallest_heap(&image, setup);
    Run run = run_image(&image, setup);
    const Term *result = run.status == RUN_DONE ? parse_or_fail(pool, run.text.data) : NULL;
    if (result && setup.goal != GOAL_NF)
        result = normalise(pool, result, REDUCE_TO_NF, generous);
    if (!result || !alpha_equivalent(result, expected))
        fail_msg("variants %u in %u cells: %.400s\ngot %.400s (%s)", setup.options.variants,
                 setup.cells, lam_text(pool, term), buffer_text(&run.text), run.halt);
    run_free(&run);
    heap_image_free(&image);
    return run.totals;
}

static void check_random_terms(Random random, uint32_t count, RunSetup setup) {
    while (count) {
        TermPool pool = {0};
        Buffer text = {0};
        random_term(&random, 1 + random_below(&random, 60), &text);
        Term *term = parse_or_fail(&pool, text.data);
        Term *expected = normalise(&pool, term, REDUCE_TO_NF, SMALL_TERM_LIMITS);
        for (size_t i = 0; expected && i < VARIANT_COUNT; i++) {
            setup.options.variants = VARIANTS[i];
            check(&pool, term, expected, setup);
        }
        count -= expected != NULL;
        buffer_free(&text);
        term_pool_free(&pool);
    }
}

static void random_terms_agree_in_their_smallest_heaps(void **state) {
    (void)state;
    check_random_terms((Random){21}, 150, (RunSetup){0});
}

static void closures_read_back_with_their_meaning(void **state) {
    (void)state;
    check_random_terms((Random){22}, 100, (RunSetup){.goal = GOAL_WHNF, .cells = 1 << 16});
    check_random_terms((Random){23}, 100, (RunSetup){.goal = GOAL_HNF, .cells = 1 << 16});
}

static void check_example(const CorpusCase *example, void *context) {
    (void)context;
    for (size_t i = 0; i < VARIANT_COUNT; i++)
        check(example->pool, example->term, example->normal_form,
              (RunSetup){.options.variants = VARIANTS[i], .cells = HEAP_CELLS_DEFAULT});
}

static void every_variant_gets_the_corpus_right(void **state) {
    (void)state;
    if (corpus_is_absent())
        skip();
    assert_int_equal(corpus_for_each(check_example, NULL), CORPUS_TERM_COUNT);
}

static Totals totals(uint32_t variants, const char *source) {
    TermPool pool = {0};
    Term *term = parse_or_fail(&pool, source);
    Totals all = check(&pool, term, normalise(&pool, term, REDUCE_TO_NF, SMALL_TERM_LIMITS),
                       (RunSetup){.options.variants = variants, .cells = 1 << 16});
    term_pool_free(&pool);
    return all;
}

static void l2_binds_several_arguments_in_one_step(void **state) {
    (void)state;
    assert_int_equal(totals(L2, "S K K p").betas, 2);
    assert_int_equal(totals(CLOSURE_L1, "S K K p").betas, 5);
    assert_int_equal(totals(CLOSURE_L0, "S K K p").betas, 5);
}

static void an_argument_is_evaluated_once(void **state) {
    (void)state;
    assert_int_equal(totals(L2, "(\\y.(\\x.f x x x) (I y)) p").betas, 3);
    assert_int_equal(totals(CLOSURE_L0, "(\\y.(\\x.f x x x) (I y)) p").betas, 3);
}

// Each use of g takes a step. Unless it is lifted, so does each `I (I (I x))`, three times.
static void a_lifted_term_is_shared_by_every_call(void **state) {
    (void)state;
    const char *twice = "let g = (\\x y.y (I (I (I x)))) p in f (g a) (g b)";
    const char *thrice = "let g = (\\x y.y (I (I (I x)))) p in f (g a) (g b) (g c)";
    assert_int_equal(totals(L2, thrice).betas - totals(L2, twice).betas, 4);
    assert_int_equal(totals(CLOSURE_MFT, thrice).betas - totals(CLOSURE_MFT, twice).betas, 1);
}

static void a_lambda_or_a_closure_may_have_any_number_of_variables(void **state) {
    (void)state;
    Buffer text = {0};
    for (int i = 0; i < 40; i++)
        buffer_printf(&text, "\\x%d.", i);
    buffer_append_text(&text, "x0 (x39");
    for (int i = 1; i < 39; i++)
        buffer_printf(&text, " x%d", i);
    buffer_append_text(&text, ")");
    TermPool pool = {0};
    Term *term = parse_or_fail(&pool, text.data);
    for (size_t i = 0; i <= VARIANT_COUNT; i++)
        check(&pool, term, term, (RunSetup){.options.variants = i ? VARIANTS[i - 1] : L2});
    term_pool_free(&pool);
    buffer_free(&text);
}

static int run_group(void *unused) {
    (void)unused;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_terms_agree_in_their_smallest_heaps),
        cmocka_unit_test(closures_read_back_with_their_meaning),
        cmocka_unit_test(every_variant_gets_the_corpus_right),
        cmocka_unit_test(l2_binds_several_arguments_in_one_step),
        cmocka_unit_test(an_argument_is_evaluated_once),
        cmocka_unit_test(a_lifted_term_is_shared_by_every_call),
        cmocka_unit_test(a_lambda_or_a_closure_may_have_any_number_of_variables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(void) {
    return with_deep_stack(run_group, NULL);
}

#include "tests/common/corpus.h"
#include "support/deep_stack.h"
#include "tests/common/alpha.h"
#include "tests/common/normaliser.h"
#include "tests/common/run.h"
#include "tests/common/terms.h"
#include "tests/common/test.h"

static void check_normaliser(const CorpusCase *example, void *context) {
    (void)context;
    NormaliserLimits limits = {.steps = 1000000, .nodes = 10000000};
    Term *result = normalise(example->pool, example->term, REDUCE_TO_NF, limits);
    if (!result || !alpha_equivalent(result, example->normal_form))
        fail_msg("%s, term %zu: %s", example->path, example->number,
                 result ? "wrong normal form" : "limit reached");
}

static void the_normaliser_reaches_every_normal_form(void **state) {
    (void)state;
    assert_int_equal(corpus_for_each(check_normaliser, NULL), CORPUS_TERM_COUNT);
}

// Returns the number of collections.
static uint64_t check_run(const CorpusCase *example, const HeapImage *image, uint32_t cells) {
    Run run = run_on_both_engines(image, (RunSetup){.cells = cells});
    if (run.status != RUN_DONE ||
        !alpha_equivalent(parse_or_fail(example->pool, run.text.data), example->normal_form))
        fail_msg("%s, term %zu, under %s in %u cells: got %.400s (%s)", example->path,
                 example->number, image->scheme, cells, buffer_text(&run.text), run.halt);
    run_free(&run);
    return run.totals.collections;
}

// Counts the runs that collect.
static void check_schemes(const CorpusCase *example, void *collecting) {
    for (size_t i = 0; lazy_scheme_at(i); i++) {
        HeapImage image =
            compile_or_fail(example->term, lazy_scheme_at(i)->name, (SchemeOptions){0});
        check_run(example, &image, HEAP_CELLS_DEFAULT);
        uint32_t cells = smallest_heap(&image, (RunSetup){0});
        *(size_t *)collecting += check_run(example, &image, cells) > 0;
        heap_image_free(&image);
    }
}

static void so_does_every_scheme_in_the_default_heap_and_the_smallest(void **state) {
    (void)state;
    size_t collecting = 0;
    assert_int_equal(corpus_for_each(check_schemes, &collecting), CORPUS_TERM_COUNT);
    assert_true(collecting > CORPUS_TERM_COUNT);
}

static int run_group(void *unused) {
    (void)unused;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_normaliser_reaches_every_normal_form),
        cmocka_unit_test(so_does_every_scheme_in_the_default_heap_and_the_smallest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(void) {
    return corpus_is_absent() ? EXIT_SKIP : with_deep_stack(run_group, NULL);
}

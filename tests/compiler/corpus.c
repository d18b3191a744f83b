#include "tests/common/corpus.h"
#include "tests/common/alpha.h"
#include "tests/common/normaliser.h"
#include "tests/common/test.h"

static void check_normal_form(const CorpusCase *example, void *context) {
    (void)context;
    NormaliserLimits limits = {.steps = 1000000, .nodes = 10000000};
    Term *result = normalise(example->pool, example->term, REDUCE_TO_NF, limits);
    if (!result || !alpha_equivalent(result, example->normal_form))
        fail_msg("%s, term %zu: %s", example->path, example->number,
                 result ? "wrong normal form" : "limit reached");
}

static void every_term_reaches_its_normal_form(void **state) {
    (void)state;
    assert_int_equal(corpus_for_each(check_normal_form, NULL), CORPUS_TERM_COUNT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_term_reaches_its_normal_form),
    };
    return corpus_is_absent() ? EXIT_SKIP : cmocka_run_group_tests(tests, NULL, NULL);
}

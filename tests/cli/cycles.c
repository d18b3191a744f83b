// The exact cycles of small runs of the benchmarks, so that a change which costs cycles shows in
// the diff of cycles.txt.
#include <stdio.h>
#include <string.h>

#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/small_runs.h"
#include "tests/common/test.h"

static void the_counts_are_those_on_record(void **state) {
    (void)state;
    static const char *const schemes[] = {"turner", "director"};
    Buffer table = {0};
    for (const SmallRun *run = SMALL_RUNS; run < SMALL_RUNS + SMALL_RUN_COUNT; run++) {
        small_run_write(run);
        for (size_t i = 0; i < COUNT(schemes); i++) {
            assert_prints(SKIM("run", "small.hs", "--scheme", schemes[i], "--heap=16K", "--json=r"),
                          run->output);
            const json_t *report = read_report("r", 0);
            buffer_printf(&table, "%-7s%-9s%7lld cycles%7lld reductions%4lld collections\n",
                          run->name, schemes[i], count_field(report, "cycles"),
                          count_field(report, "reductions"), count_field(report, "collections"));
        }
    }
    if (strcmp(table.data, read_text(in_source_tree("tests/cli/cycles.txt"))) != 0) {
        fputs(table.data, stdout);
        fail_msg("if the change is meant, put the lines above in tests/cli/cycles.txt");
    }
    buffer_free(&table);
}

int main(void) {
    const struct CMUnitTest tests[] = {SANDBOXED(the_counts_are_those_on_record)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

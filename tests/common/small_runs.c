#include "tests/common/small_runs.h"

#include <string.h>

#include "support/buffer.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

const SmallRun SMALL_RUNS[SMALL_RUN_COUNT] = {
    {"nfib", "nfib 30", "nfib 15", "1973\n"},
    {"queens", "boards 10 10", "boards 5 5", "10\n"},
    {"sort", "50000 (randoms 1))) !! 49000", "60 (randoms 1))) !! 50", "51401\n"},
    {"tak", "tak 24 16 8", "tak 12 8 4", "5\n"},
};

void small_run_write(const SmallRun *run) {
    Buffer text = {0};
    buffer_printf(&text, "tests/bench/programs/%s.hs", run->name);
    const char *source = read_text(in_source_tree(text.data)), *part = strstr(source, run->full);
    assert_non_null(part);
    buffer_truncate(&text, 0);
    buffer_printf(&text, "%.*s%s%s", (int)(part - source), source, run->small,
                  part + strlen(run->full));
    write_text("small.hs", text.data);
    buffer_free(&text);
}

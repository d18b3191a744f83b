// The programs of tests/bench/programs, cut down to about a hundred thousand cycles.
#ifndef SKIM_TESTS_COMMON_SMALL_RUNS_H
#define SKIM_TESTS_COMMON_SMALL_RUNS_H

typedef struct {
    const char *name;
    const char *full, *small; // a part of the source, and what takes its place
    const char *output;       // as GHC prints it
} SmallRun;

enum { SMALL_RUN_COUNT = 4 };
extern const SmallRun SMALL_RUNS[SMALL_RUN_COUNT];

// Writes it as small.hs, in the current folder.
void small_run_write(const SmallRun *run);

#endif

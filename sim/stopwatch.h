// Times single reductions, by stepping a machine and following which account has the sequencer.
//
// A reduction's cost is that of its rule's own words, from entry to `done`. A rule that leaves
// unfinished through the table `resume` has run out of arguments: it has handed on a function, and
// its cost belongs to no reduction. One that leaves any other way waits for an argument, and goes
// on when that table next leads into it. An overhead is timed by its unbroken stretches.
#ifndef SKIM_SIM_STOPWATCH_H
#define SKIM_SIM_STOPWATCH_H

#include "sim/profile.h"

typedef struct {
    uint64_t timed; // reductions or stretches; while it is zero, the rest means nothing
    uint64_t least, most;
    Cost first;
    uint64_t first_elapsed; // from its entry to its end, with all that ran between
} Timing;

typedef struct Stopwatch Stopwatch;

// For one run, from where the machine now is. Null if memory runs out.
Stopwatch *stopwatch_new(const Machine *machine);

// Accepts null.
void stopwatch_free(Stopwatch *watch);

// As step_run.
Stop stopwatch_run(Stopwatch *watch, Machine *machine, uint64_t until);

// Null if memory ran out on the way.
const Timing *stopwatch_timing(const Stopwatch *watch, uint32_t account);

#endif

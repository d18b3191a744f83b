// `fast` against `step` on random microcode.
#include "sim/fast.h"

#include <stdlib.h>

#include "sim/random/machine.h"
#include "sim/step.h"
#include "tests/common/machines.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

typedef struct {
    Random random;
    Microprogram program;
    Machine *machine;
} Trial;

static void trial_start(Trial *trial, uint64_t seed, uint32_t scale) {
    SimError error;
    trial->random = (Random){seed};
    trial->machine = random_machine(&trial->random, scale, &trial->program, &error);
    assert_non_null(trial->machine);
}

static void trial_end(Trial *trial) {
    machine_free(trial->machine);
    program_free(&trial->program);
}

// Gives the cycles compared.
static uint64_t compare_engines(uint64_t seed, uint32_t scale) {
    Trial trials[2];
    for (int i = 0; i < 2; i++)
        trial_start(&trials[i], seed, scale);
    SimError error;
    Fast *fast = fast_new(&trials[0].program, NULL, &error);
    assert_non_null(fast);
    Random stops = {seed};
    Stop stop = STOP_AT_CYCLE;
    for (int leg = 0; leg < 200 && stop != STOP_HALTED; leg++) {
        uint64_t until = trials[0].machine->cycles + random_below(&stops, 5000);
        stop = fast_run(fast, trials[0].machine, until);
        assert_int_equal(step_run(trials[1].machine, until), stop);
        assert_same_run(trials[0].machine, trials[1].machine);
        for (int i = 0; i < 2; i++) {
            if (stop == STOP_INPUT_WANTED)
                random_feed(&trials[i].random, trials[i].machine);
            if (stop == STOP_OUTPUT_FULL)
                trials[i].machine->ports.output_count = 0;
        }
    }
    uint64_t cycles = trials[0].machine->cycles;
    fast_free(fast);
    for (int i = 0; i < 2; i++)
        trial_end(&trials[i]);
    return cycles;
}

// SKIM_RANDOM_PROGRAMS asks for more.
static void the_engines_agree_at_any_cycle(void **state) {
    (void)state;
    const char *setting = getenv("SKIM_RANDOM_PROGRAMS");
    uint64_t count = setting ? strtoull(setting, NULL, 10) : 8, cycles = 0;
    for (uint64_t seed = 1; seed <= count; seed++)
        cycles += compare_engines(seed, (uint32_t)(1 + seed % 4));
    assert_true(cycles > 10000 * count);
}

int main(void) {
    const struct CMUnitTest tests[] = {SANDBOXED(the_engines_agree_at_any_cycle)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

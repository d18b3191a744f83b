// `fast` against `step` on random microcode, and the cache of native code.
#include "sim/fast.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/random/machine.h"
#include "sim/step.h"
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

static void assert_agree(const Machine *left, const Machine *right) {
    assert_int_equal(left->cycles, right->cycles);
    assert_int_equal(machine_hash(left), machine_hash(right));
    assert_memory_equal(left->hits, right->hits, (left->program->word_count + 1) * sizeof(Hits));
    assert_int_equal(left->ports.input_next, right->ports.input_next);
    assert_int_equal(left->ports.output_count, right->ports.output_count);
    assert_memory_equal(left->ports.output, right->ports.output,
                        left->ports.output_count * sizeof(Word));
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
        assert_agree(trials[0].machine, trials[1].machine);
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

static bool has_native_code(SimError *error) {
    Trial trial;
    trial_start(&trial, 1, 0);
    Fast *fast = fast_new(&trial.program, NULL, error);
    bool found = fast != NULL;
    fast_free(fast);
    trial_end(&trial);
    return found;
}

static bool is_cached(void) {
    SimError error;
    setenv("SKIM_CC", "skim-has-no-such-compiler", 1);
    bool found = has_native_code(&error);
    unsetenv("SKIM_CC");
    if (!found)
        assert_string_equal(error.message, "cannot run the C compiler 'skim-has-no-such-compiler': "
                                           "No such file or directory");
    return found;
}

static void a_damaged_entry_is_built_again(void **state) {
    (void)state;
    SimError error;
    assert_false(is_cached());
    assert_true(has_native_code(&error));
    assert_true(is_cached());

    glob_t entries;
    assert_int_equal(glob("skim/*", 0, NULL, &entries), 0);
    assert_int_equal(entries.gl_pathc, 1);
    assert_int_equal(truncate(entries.gl_pathv[0], 5000), 0);
    globfree(&entries);
    assert_false(is_cached());
    assert_true(has_native_code(&error));
    assert_true(is_cached());
}

static void two_runs_fill_the_cache_at_once(void **state) {
    (void)state;
    SimError error;
    pid_t child = fork();
    bool built = has_native_code(&error);
    if (child == 0)
        _exit(!built);
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_true(built && is_cached());
}

static void a_home_that_takes_no_cache_is_done_without(void **state) {
    (void)state;
    SimError error;
    setenv("XDG_CACHE_HOME", "/dev/null", 1);
    assert_true(has_native_code(&error));
    assert_false(is_cached());
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SANDBOXED(the_engines_agree_at_any_cycle),
        SANDBOXED(a_damaged_entry_is_built_again),
        SANDBOXED(two_runs_fill_the_cache_at_once),
        SANDBOXED(a_home_that_takes_no_cache_is_done_without),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

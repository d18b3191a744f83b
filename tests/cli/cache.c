// The cache of native code, as a user meets it.
#include <fcntl.h>
#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

static Process start(void) {
    return START("run", "1/sum.hasm", "--microcode", "1/sum.mc");
}

// There would be a note, had `step` stood in.
static void assert_runs_on_fast(void) {
    assert_prints(process_finish(start()), "500500\n");
}

static bool is_cached(void) {
    setenv("SKIM_CC", "./no-such-compiler", 1);
    const Result *result = process_finish(start());
    unsetenv("SKIM_CC");
    assert_string_equal(buffer_text(&result->out), "500500\n");
    if (result->err.length)
        assert_contains(result->err.data,
                        "cannot run the C compiler './no-such-compiler': No such");
    return result->err.length == 0;
}

// Lasts until the next call.
static const char *only_entry(void) {
    static char path[64];
    glob_t entries;
    assert_int_equal(glob("skim/*", 0, NULL, &entries), 0);
    assert_int_equal(entries.gl_pathc, 1);
    snprintf(path, sizeof path, "%s", entries.gl_pathv[0]);
    globfree(&entries);
    return path;
}

static void runs_at_once_leave_one_entry(void **state) {
    (void)state;
    Process first = start(), second = start();
    assert_prints(process_finish(first), "500500\n");
    assert_prints(process_finish(second), "500500\n");
    assert_contains(only_entry(), ".so");
    assert_true(is_cached());
}

static void a_damaged_entry_is_built_again(void **state) {
    (void)state;
    assert_runs_on_fast();
    FILE *entry = fopen(only_entry(), "r+b");
    assert_non_null(entry);
    fseek(entry, 4400, SEEK_SET);
    int byte = getc(entry);
    fseek(entry, 4400, SEEK_SET);
    putc(byte ^ 1, entry);
    fclose(entry);
    assert_false(is_cached());
    assert_runs_on_fast();
    assert_true(is_cached());
    assert_int_equal(truncate(only_entry(), 5000), 0);
    assert_false(is_cached());
}

static void stale_entries_go_and_a_shared_folder_is_not_trusted(void **state) {
    (void)state;
    assert_int_equal(mkdir("skim", 0700), 0);
    write_text("skim/stale.so", "");
    assert_int_equal(utimensat(AT_FDCWD, "skim/stale.so", (struct timespec[2]){{0}}, 0), 0);
    assert_runs_on_fast();
    assert_string_not_equal(only_entry(), "skim/stale.so");
    assert_int_equal(chmod("skim", 0770), 0);
    assert_false(is_cached());
}

// An entry's key covers all the C that was compiled, the runtime too. So to a later skim, what an
// earlier one left is a sound entry with another key, as that of other microcode is.
static void an_entry_serves_only_its_own_key(void **state) {
    (void)state;
    assert_prints(SKIM("run", "1/sum.hasm", "--microcode", "1/sum.mc", "-DFIRST=1"), "500501\n");
    assert_int_equal(rename(only_entry(), "other.so"), 0);
    assert_runs_on_fast();
    assert_int_equal(rename("other.so", only_entry()), 0);
    assert_false(is_cached());
    assert_runs_on_fast();
}

// Permissions would not stop root, but nobody can make a folder in /proc.
static void a_read_only_home_is_done_without(void **state) {
    unsetenv("XDG_CACHE_HOME");
    setenv("HOME", "/proc", 1);
    setenv("TMPDIR", *state, 1);
    assert_runs_on_fast();
    assert_false(is_cached());
    unsetenv("TMPDIR");
    glob_t left;
    assert_int_equal(glob("skim*", 0, NULL, &left), GLOB_NOMATCH);
}

static int enter_with_samples(void **state) {
    return sandbox_enter(state) || symlink(in_source_tree("tests/released/1"), "1");
}

#define WITH_SAMPLES(test) cmocka_unit_test_setup_teardown(test, enter_with_samples, sandbox_leave)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_SAMPLES(runs_at_once_leave_one_entry),
        WITH_SAMPLES(a_damaged_entry_is_built_again),
        WITH_SAMPLES(stale_entries_go_and_a_shared_folder_is_not_trusted),
        WITH_SAMPLES(an_entry_serves_only_its_own_key),
        WITH_SAMPLES(a_read_only_home_is_done_without),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// A fresh temporary folder for a test, or a group, to run in, and the files there.
#ifndef SKIM_TESTS_COMMON_SANDBOX_H
#define SKIM_TESTS_COMMON_SANDBOX_H

// A cmocka set-up and tear-down. The cache of native code is in the folder too.
int sandbox_enter(void **state);
int sandbox_leave(void **state);

#define SANDBOXED(test) cmocka_unit_test_setup_teardown(test, sandbox_enter, sandbox_leave)

void write_text(const char *path, const char *text);

// These return what lasts until the next call of the same function.
const char *read_text(const char *path);
const char *in_source_tree(const char *path);

#endif

// A fresh temporary folder for a test, or a group, to run in, and the files there.
#ifndef SKIM_TESTS_COMMON_SANDBOX_H
#define SKIM_TESTS_COMMON_SANDBOX_H

// A cmocka set-up and tear-down. The folder is the home too, and holds the cache of native code.
int sandbox_enter(void **state);
int sandbox_leave(void **state);

#define SANDBOXED(test) cmocka_unit_test_setup_teardown(test, sandbox_enter, sandbox_leave)

void write_text(const char *path, const char *text);
void assert_same_file(const char *path, const char *other);

// These return what lasts until the next call of the same function.
const char *read_text(const char *path);
const char *in_source_tree(const char *path);

#endif

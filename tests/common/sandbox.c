#include "tests/common/sandbox.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/file.h"
#include "tests/common/test.h"

enum { OPEN_FOLDERS = 16, FILE_LIMIT = 1 << 26 };

int sandbox_enter(void **state) {
    const char *parent = getenv("TMPDIR");
    Buffer path = {0};
    buffer_printf(&path, "%s/skim-test-XXXXXX", parent && *parent == '/' ? parent : "/tmp");
    *state = buffer_take(&path);
    return !mkdtemp(*state) || chdir(*state) || setenv("XDG_CACHE_HOME", *state, 1) ||
           unsetenv("SKIM_CC");
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

int sandbox_leave(void **state) {
    int failed = chdir("/") || nftw(*state, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return failed;
}

void write_text(const char *path, const char *text) {
    Diagnostic error = {0};
    assert_true(file_write(path, text, strlen(text), &error));
}

const char *read_text(const char *path) {
    static Buffer text;
    Diagnostic error = {0};
    buffer_free(&text);
    if (!file_read(path, FILE_LIMIT, &text, &error))
        fail_msg("%s", diagnostic_text(&error));
    return buffer_text(&text);
}

const char *in_source_tree(const char *path) {
    static Buffer whole;
    buffer_truncate(&whole, 0);
    buffer_printf(&whole, "%s/%s", SKIM_SOURCE_DIR, path);
    return whole.data;
}

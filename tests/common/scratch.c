#include "tests/common/scratch.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/buffer.h"

enum { OPEN_FOLDERS = 16 };

int scratch_enter(void **state) {
    const char *parent = getenv("TMPDIR");
    Buffer path = {0};
    buffer_printf(&path, "%s/skim-test-XXXXXX", parent && *parent == '/' ? parent : "/tmp");
    *state = buffer_take(&path);
    return mkdtemp(*state) ? chdir(*state) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

int scratch_leave(void **state) {
    int failed = chdir("/") || nftw(*state, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return failed;
}

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/file.h"
#include "support/source.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

static bool put(const char *path, const char *text) {
    Diagnostic error = {0};
    bool written = file_write(path, text, strlen(text), &error);
    assert_int_equal(written, !diagnostic_failed(&error));
    diagnostic_free(&error);
    return written;
}

static void assert_loads(const char *path, const char *expected) {
    Diagnostic error = {0};
    Source *source = source_load(path, &error);
    assert_string_equal(source ? source->text : diagnostic_text(&error), expected);
    source_free(source);
    diagnostic_free(&error);
}

static void unreadable_input_names_its_cause(void **state) {
    (void)state;
    assert_loads("absent", "error: cannot read 'absent': No such file or directory\n");
    assert_loads(".", "error: cannot read '.': it is a folder, not a file\n");
    assert_true(put("a λ", ""));
    assert_loads("a λ", "error: 'a λ' is empty\n");
    assert_int_equal(truncate("a λ", SOURCE_SIZE_LIMIT + 1), 0);
    assert_loads("a λ", "error: 'a λ' is larger than the limit of 64 MiB\n");
}

static void writing_keeps_links_and_permissions(void **state) {
    (void)state;
    assert_int_equal(symlink("target", "link"), 0);
    assert_true(put("link", "the old text"));
    assert_int_equal(chmod("target", 0640), 0);
    assert_true(put("link", "new"));
    assert_loads("target", "new\n");
    struct stat status;
    assert_int_equal(stat("target", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_false(put(".", "text"));
    assert_false(put("absent/file", "text"));
}

// As the writer of waves does, it makes the draft anew.
static bool put_by_draft(const char *path, const char *text, int failure) {
    FileDraft draft;
    Diagnostic error = {0};
    bool written = file_begin(path, &draft, &error);
    if (written) {
        assert_int_equal(unlink(draft.name.data), 0);
        assert_true(put(draft.name.data, text));
        written = file_finish(path, &draft, failure, &error);
    }
    assert_int_equal(written, !diagnostic_failed(&error));
    diagnostic_free(&error);
    return written;
}

static void a_draft_takes_its_place_as_any_file_does(void **state) {
    (void)state;
    assert_int_equal(mkdir("drafts", 0700), 0);
    assert_int_equal(symlink("drafts/wave", "to-wave"), 0);
    assert_true(put_by_draft("to-wave", "old", 0));
    assert_int_equal(chmod("drafts/wave", 0640), 0);
    assert_true(put_by_draft("to-wave", "new", 0));
    assert_false(put_by_draft("to-wave", "part of a newer", ENOSPC));
    assert_loads("drafts/wave", "new\n");
    struct stat status;
    assert_int_equal(stat("drafts/wave", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(unlink("drafts/wave"), 0);
    assert_int_equal(rmdir("drafts"), 0);

    assert_int_equal(symlink("loop", "loop"), 0);
    assert_false(put("loop", "text"));
    assert_false(put_by_draft("loop", "text", 0));
    assert_false(put_by_draft("/dev/null", "text", 0));
}

// A limit on the size of files stands in for a full disk.
static void a_failed_write_leaves_only_the_old_file(void **state) {
    (void)state;
    assert_int_equal(mkdir("full", 0700), 0);
    assert_true(put("full/file", "old"));
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    bool written = put("full/file", "more than fits");
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(written);
    assert_loads("full/file", "old\n");
    assert_int_equal(unlink("full/file"), 0);
    assert_int_equal(rmdir("full"), 0);
}

static void a_pipe_is_written_directly(void **state) {
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_true(put("pipe", "through"));
    int usual = dup(STDIN_FILENO);
    dup2(reader, STDIN_FILENO);
    assert_loads("-", "through\n");
    dup2(usual, STDIN_FILENO);
    close(usual);
    close(reader);
}

static void redirected_output_is_appended_in_order(void **state) {
    (void)state;
    fflush(stdout);
    int usual = dup(STDOUT_FILENO), file = creat("output", 0600);
    dup2(file, STDOUT_FILENO);
    fputs("one ", stdout);
    bool written = put("-", "two ") && put("/dev/stdout", "three");
    dup2(usual, STDOUT_FILENO);
    close(usual);
    close(file);
    assert_true(written);
    assert_loads("output", "one two three\n");
}

static void extensions_ignore_case(void **state) {
    (void)state;
    assert_true(path_has_extension("a.b/X.LAM", ".lam"));
    assert_false(path_has_extension("x.lam.bak", ".lam"));
    assert_false(path_has_extension("lam", ".lam"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unreadable_input_names_its_cause),
        cmocka_unit_test(writing_keeps_links_and_permissions),
        cmocka_unit_test(a_draft_takes_its_place_as_any_file_does),
        cmocka_unit_test(a_failed_write_leaves_only_the_old_file),
        cmocka_unit_test(a_pipe_is_written_directly),
        cmocka_unit_test(redirected_output_is_appended_in_order),
        cmocka_unit_test(extensions_ignore_case),
    };
    return cmocka_run_group_tests(tests, sandbox_enter, sandbox_leave);
}

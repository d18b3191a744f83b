// Every output of every command is whole or untouched, and never takes the place of an input.
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>

#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/test.h"

// Each writes the file $F.
static const char *const WRITERS[] = {
    "run a.lam --save $F",
    "run a.lam --json $F",
    "profile a.lam -o $F",
    "profile a.lam --format csv -o $F",
    "rules -o $F",
    "compile a.lam -o $F",
    "compile a.lam --emit heap -o $F",
    "compile a.lam --sizes -o $F",
    "asm a.mc -o $F",
    "asm a.mc --format hex -o $F",
    "asm a.mc --listing $F",
    "disasm a.heap -o $F",
    "compare a.lam --scheme turner --json $F",
    "compare a.lam --scheme turner --svg $F",
    "compare a.lam --scheme turner --record $F",
    "debug a.lam --save $F",
    "debug a.lam --json $F",
    "debug a.lam <<END\nsave $F\nEND",
    "debug a.lam <<END\nreport $F\nEND",
    "debug a.lam <<END\ndot $F\nEND",
};

static const char *const PRINTERS[] = {
    "--version",
    "run --help",
    "run a.lam",
    "profile a.lam",
    "rules",
    "compile a.lam --emit term",
    "asm a.mc --format hex",
    "disasm a.heap",
    "compare a.lam",
    "compare a.lam --commands runs",
    "debug a.lam",
    "trace a.lam",
    "trace a.lam --count",
    "trace a.lam --machine",
    "type a.lam",
};

// Runs `before skim command` in the shell. Messages come by a pipe, which no limit on size stops.
static int shell(const char *before, const char *command, Buffer *messages) {
    Buffer line = {0};
    buffer_printf(&line, "exec 2>&1 >/dev/null </dev/null; %s '%s' %s", before, SKIM_EXECUTABLE,
                  command);
    FILE *pipe = popen(line.data, "r"); // NOLINT(cert-env33-c)
    assert_non_null(pipe);
    for (int byte; (byte = getc(pipe)) != EOF;)
        buffer_append_char(messages, (char)byte);
    buffer_free(&line);
    int status = pclose(pipe);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void assert_refused(const char *before, const char *command, const char *reason) {
    Buffer messages = {0};
    int code = shell(before, command, &messages);
    if (code != 2 || !strstr(buffer_text(&messages), reason))
        fail_msg("%s skim %s: exit code %d, and: %s", before, command, code,
                 buffer_text(&messages));
    buffer_free(&messages);
    glob_t drafts;
    assert_int_equal(glob(".skim-*", 0, NULL, &drafts), GLOB_NOMATCH);
}

static int enter_with_inputs(void **state) {
    if (sandbox_enter(state))
        return 1;
    write_text("a.lam", "\\f x.2 f x\n");
    write_text("a.mc", "include \"part.mc\"\n");
    write_text("part.mc", "include \"turner.mc\"\n");
    write_text("old", "precious");
    return SKIM("compile", "a.lam", "-o", "a.heap")->code;
}

static void a_full_disk_leaves_the_old_file(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof WRITERS / sizeof *WRITERS; i++) {
        assert_refused("F=old; ulimit -f 0;", WRITERS[i], "cannot write 'old': File too large");
        assert_string_equal(read_text("old"), "precious");
    }
    assert_refused("F=/dev/full;", WRITERS[0], "No space left");
}

static void a_full_standard_output_is_an_error(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof PRINTERS / sizeof *PRINTERS; i++)
        assert_refused(">/dev/full", PRINTERS[i], "cannot write '<stdout>': No space left");
}

static void a_snapshot_does_not_go_past_lost_output(void **state) {
    (void)state;
    assert_int_equal(SKIM("run", "a.lam", "--max-cycles=20", "--save=s")->code, 3);
    assert_refused(">/dev/full", "run s --save s", "No space left");
    assert_prints(SKIM("run", "s"), "\\a.\\b.a (a b)\n");
}

static void no_output_replaces_an_input(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof WRITERS / sizeof *WRITERS; i++) {
        const char *input = strstr(WRITERS[i], " a.");
        if (input)
            assert_refused(input[3] == 'l'   ? "F=./a.lam;"
                           : input[3] == 'm' ? "F=./a.mc;"
                                             : "F=./a.heap;",
                           WRITERS[i], "it is also an input");
    }
    assert_refused("", "compile - -o a.lam <a.lam", "it is also an input");
    assert_refused("", "run a.lam --json old <old", "it is also an input");
    assert_refused("", "run a.lam --save new --json ./new", "two options");
    assert_refused("", "debug a.heap --json a.lam <<END\nload a.lam\nEND", "it is also an input");
}

static void no_output_replaces_an_include(void **state) {
    (void)state;
    const char *reason = "it is a source of the microcode";
    assert_refused("", "asm a.mc --listing part.mc", reason);
    assert_refused("", "run a.lam --microcode a.mc --json part.mc", reason);
    assert_refused("", "compare a.lam --microcode a.mc --svg part.mc", reason);
    assert_refused("", "debug a.lam --microcode a.mc <<END\ndot part.mc\nEND", reason);
}

// The companions are not built everywhere.
static void need_companion(const char *command) {
    Buffer messages = {0};
    int code = shell("", command, &messages);
    buffer_free(&messages);
    if (code != 0)
        skip();
}

static void a_wave_is_whole_or_untouched(void **state) {
    (void)state;
    need_companion("cosim a.lam");
    assert_refused("ulimit -f 0;", "cosim a.lam --wave old", "cannot write 'old'");
    assert_refused("ulimit -f 4;", "cosim a.lam --wave old", "cannot write 'old'");
    assert_refused("ulimit -f 64;", "cosim --random 1 --max-cycles 5K --wave old", "cannot write");
    assert_refused("", "cosim a.lam --scheme optimal --to hnf --wave old", "does not apply");
    assert_string_equal(read_text("old"), "precious");
}

static void a_screenshot_is_whole_or_untouched(void **state) {
    (void)state;
    need_companion("view --size 320x320 --screenshot new");
    assert_refused("ulimit -f 1;", "view a.lam --size 320x320 --screenshot old", "File too large");
    assert_string_equal(read_text("old"), "precious");
}

#define WITH_INPUTS(test) cmocka_unit_test_setup_teardown(test, enter_with_inputs, sandbox_leave)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_INPUTS(a_full_disk_leaves_the_old_file),
        WITH_INPUTS(a_full_standard_output_is_an_error),
        WITH_INPUTS(a_snapshot_does_not_go_past_lost_output),
        WITH_INPUTS(no_output_replaces_an_input),
        WITH_INPUTS(no_output_replaces_an_include),
        WITH_INPUTS(a_wave_is_whole_or_untouched),
        WITH_INPUTS(a_screenshot_is_whole_or_untouched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

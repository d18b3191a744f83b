#include "tests/common/process.h"

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/common/sandbox.h"
#include "tests/common/test.h"

enum { ARGUMENT_LIMIT = 32 };

_Noreturn static void become_skim(const char *const *arguments, const int ends[2]) {
    const char *words[ARGUMENT_LIMIT + 2] = {SKIM_EXECUTABLE};
    for (size_t i = 0; i < ARGUMENT_LIMIT && arguments[i]; i++)
        words[i + 1] = arguments[i];
    dup2(open(access("stdin", R_OK) ? "/dev/null" : "stdin", O_RDONLY), STDIN_FILENO);
    dup2(ends[1], STDOUT_FILENO);
    dup2(open("stderr", O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY, 0600), STDERR_FILENO);
    close(ends[0]);
    close(ends[1]);
    // An endless run must not outlive a test that fails.
    setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS});
    execv(words[0], (char *const *)words);
    _exit(127);
}

Process process_start(const char *const *arguments) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    pid_t pid = fork();
    assert_true(pid >= 0);
    if (pid == 0)
        become_skim(arguments, ends);
    close(ends[1]);
    return (Process){pid, ends[0]};
}

void process_await_output(Process process) {
    assert_int_equal(poll(&(struct pollfd){process.out, POLLIN, 0}, 1, PATIENCE_MS), 1);
}

Process process_close_output(Process process) {
    close(process.out);
    return (Process){process.pid, -1};
}

// A sanitizer exits with 1, as a program that fails does, and not every caller looks at the code.
static void assert_no_crash(int code, const char *messages) {
    if ((code < 0 && code != -SIGKILL) || strstr(messages, "Sanitizer"))
        fail_msg("skim crashed, with code %d:\n%.900s", code, messages);
}

static int exit_code(int status) {
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

const Result *process_finish(Process process) {
    static Result result;
    buffer_free(&result.out);
    buffer_free(&result.err);
    if (process.out >= 0) {
        char chunk[1 << 16];
        for (ssize_t count; (count = read(process.out, chunk, sizeof chunk)) > 0;)
            buffer_append(&result.out, chunk, (size_t)count);
        close(process.out);
    }
    int status;
    struct rusage usage;
    assert_int_equal(wait4(process.pid, &status, 0, &usage), process.pid);
    result.code = exit_code(status);
    result.peak_kib = usage.ru_maxrss;
    struct stat file;
    if (stat("stderr", &file) == 0 && S_ISREG(file.st_mode))
        buffer_append_text(&result.err, read_text("stderr"));
    assert_no_crash(result.code, buffer_text(&result.err));
    return &result;
}

const Result *run_shell(const char *format, ...) {
    static Result result;
    Buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    FILE *output = popen(line.data, "r"); // NOLINT(cert-env33-c): the words are the tests' own
    assert_non_null(output);
    buffer_free(&line);
    buffer_free(&result.out);
    for (int byte; (byte = getc(output)) != EOF;)
        buffer_append_char(&result.out, (char)byte);
    result.code = exit_code(pclose(output));
    return &result;
}

// Messages come by the pipe, which no limit on size stops.
void assert_not_written(const char *before, const char *command, const char *reason) {
    assert_int_equal(setenv("SKIM", SKIM_EXECUTABLE, 1), 0);
    const Result *result =
        run_shell("exec 2>&1 >/dev/null </dev/null; %s \"$SKIM\" %s", before, command);
    const char *messages = buffer_text(&result->out);
    if (result->code != 2 || !strstr(messages, reason))
        fail_msg("%s skim %s: exit code %d, and: %s", before, command, result->code, messages);
    glob_t drafts;
    assert_int_equal(glob(".skim-*", 0, NULL, &drafts), GLOB_NOMATCH);
}

const char *printed(const Result *result) {
    assert_string_equal(buffer_text(&result->err), "");
    assert_int_equal(result->code, 0);
    return buffer_text(&result->out);
}

void assert_prints(const Result *result, const char *out) {
    assert_string_equal(printed(result), out);
}

void assert_fails(const Result *result, int code, const char *part) {
    assert_contains(buffer_text(&result->err), part);
    assert_string_equal(buffer_text(&result->out), "");
    assert_int_equal(result->code, code);
}

json_t *read_report(const char *path, size_t line) {
    static json_t *report;
    const char *text = read_text(path);
    for (; line && *text; text++)
        line -= *text == '\n';
    json_decref(report);
    report = json_loadb(text, strcspn(text, "\n"), 0, NULL);
    assert_true(json_is_object(report));
    return report;
}

const char *text_field(const json_t *object, const char *name) {
    assert_true(json_is_string(json_object_get(object, name)));
    return json_string_value(json_object_get(object, name));
}

json_int_t count_field(const json_t *object, const char *name) {
    assert_true(json_is_integer(json_object_get(object, name)));
    return json_integer_value(json_object_get(object, name));
}

json_t *list_field(const json_t *object, const char *name) {
    assert_true(json_array_size(json_object_get(object, name)) > 0);
    return json_object_get(object, name);
}

json_int_t sum_field(const json_t *object, const char *list, const char *name) {
    const json_t *rows = list_field(object, list);
    json_int_t sum = 0;
    for (size_t i = 0; i < json_array_size(rows); i++)
        sum += count_field(json_array_get(rows, i), name);
    return sum;
}

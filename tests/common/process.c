#include "tests/common/process.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/common/sandbox.h"
#include "tests/common/test.h"

enum { ARGUMENT_LIMIT = 32, CPU_SECONDS = 60 };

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
    result.code = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    result.peak_kib = usage.ru_maxrss;
    struct stat file;
    if (stat("stderr", &file) == 0 && S_ISREG(file.st_mode))
        buffer_append_text(&result.err, read_text("stderr"));
    return &result;
}

void assert_prints(const Result *result, const char *out) {
    assert_string_equal(buffer_text(&result->err), "");
    assert_string_equal(buffer_text(&result->out), out);
    assert_int_equal(result->code, 0);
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

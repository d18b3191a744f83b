// Runs the skim executable as a user would, in the current folder.
#ifndef SKIM_TESTS_COMMON_PROCESS_H
#define SKIM_TESTS_COMMON_PROCESS_H

#include <jansson.h>
#include <sys/types.h>

#include "support/buffer.h"

#define OMEGA "(\\x.x x) (\\x.x x)"

// How long a test waits for a process, and how long one may compute, before it fails.
enum { PATIENCE_MS = 60000, CPU_SECONDS = 60 };

typedef struct {
    int code; // the exit code, or minus the signal that killed it
    Buffer out, err;
    long peak_kib;
} Result;

typedef struct {
    pid_t pid;
    int out; // the pipe from its standard output, or -1 once the test has closed it
} Process;

// The arguments end with a null. Standard input is the file `stdin` if there is one, and otherwise
// empty. Standard error goes to the file `stderr`, which a test may make a link to a terminal.
Process process_start(const char *const *arguments);

void process_await_output(Process process);
Process process_close_output(Process process);

// Reads the rest of its output and waits for it. A crash fails the running test. The result lasts
// until the next call.
const Result *process_finish(Process process);

#define START(...) process_start((const char *[]){__VA_ARGS__, NULL})
#define SKIM(...) process_finish(START(__VA_ARGS__))

// The exit code and standard output of a line for `sh`, until the next call.
const Result *run_shell(const char *format, ...) PRINTF_LIKE(1, 2);

// In the shell, `before skim command` exits with 2 for this reason, and leaves no draft behind.
void assert_not_written(const char *before, const char *command, const char *reason);

// Exit code 0, and nothing on standard error.
const char *printed(const Result *result);
void assert_prints(const Result *result, const char *out);

// This exit code, no output, and a message that contains `part`.
void assert_fails(const Result *result, int code, const char *part);

// Lines count from 0. The report lasts until the next call.
json_t *read_report(const char *path, size_t line);

// These fail the running test if the field is missing, or the list is empty.
const char *text_field(const json_t *object, const char *name);
json_int_t count_field(const json_t *object, const char *name);
json_t *list_field(const json_t *object, const char *name);
json_int_t sum_field(const json_t *object, const char *list, const char *name);

#endif

// Runs the skim executable as a user would, in the current folder.
#ifndef SKIM_TESTS_COMMON_PROCESS_H
#define SKIM_TESTS_COMMON_PROCESS_H

#include <jansson.h>
#include <sys/types.h>

#include "support/buffer.h"

#define OMEGA "(\\x.x x) (\\x.x x)"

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

// Reads the rest of its output and waits for it. The result lasts until the next call.
const Result *process_finish(Process process);

#define START(...) process_start((const char *[]){__VA_ARGS__, NULL})
#define SKIM(...) process_finish(START(__VA_ARGS__))

// Exit code 0, this output, and nothing on standard error.
void assert_prints(const Result *result, const char *out);

// This exit code, no output, and a message that contains `part`.
void assert_fails(const Result *result, int code, const char *part);

// Lines count from 0. The report lasts until the next call.
json_t *read_report(const char *path, size_t line);

const char *text_field(const json_t *object, const char *name);
json_int_t count_field(const json_t *object, const char *name);

#endif

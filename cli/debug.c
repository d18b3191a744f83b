#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/debug/prompt.h"
#include "cli/debug/shell.h"
#include "cli/session/console.h"

enum { SCRIPT_LINE_LIMIT = 1 << 20 };

static ExitCode converse(Shell *shell) {
    Prompt *prompt = prompt_new(shell_command_name);
    while (!shell->finished) {
        console_forget_interrupt();
        const char *typed = prompt_read(prompt);
        if (!typed) {
            fputc('\n', stderr);
            break;
        }
        bool is_empty = !typed[strspn(typed, " \t\n")];
        char *line = checked_strdup(is_empty ? buffer_text(&shell->repeated) : typed);
        shell_execute(shell, line);
        free(line);
        fputs(diagnostic_text(&shell->error), stderr);
        diagnostic_free(&shell->error);
    }
    prompt_free(prompt);
    return EXIT_DONE;
}

// False at the end of the script, or with an error.
static bool read_line(Buffer *line, Diagnostic *error) {
    buffer_truncate(line, 0);
    for (int byte; (byte = getchar()) != EOF;) {
        if (byte == '\0' || line->length == SCRIPT_LINE_LIMIT)
            return diagnostic_error(error, NOWHERE, "the line %s",
                                    byte ? "is longer than 1 MiB" : "has a NUL byte; use UTF-8");
        buffer_append_char(line, (char)byte);
        int next = byte == '\r' ? getchar() : '\n';
        if (next != '\n')
            ungetc(next, stdin);
        if (byte == '\n' || byte == '\r')
            break;
    }
    return line->length > 0;
}

static char *after_byte_order_mark(char *line) {
    static const char MARK[] = "\xef\xbb\xbf";
    return strncmp(line, MARK, strlen(MARK)) == 0 ? line + strlen(MARK) : line;
}

static ExitCode follow_script(Shell *shell) {
    Buffer line = {0};
    size_t number = 1;
    while (!shell->finished && !console_interrupted() && read_line(&line, &shell->error) &&
           shell_execute(shell, after_byte_order_mark(line.data)))
        number++;
    buffer_free(&line);
    if (!diagnostic_failed(&shell->error))
        return console_interrupted() ? EXIT_INTERRUPTED : EXIT_DONE;
    fprintf(stderr, "<stdin>:%zu: %s", number, diagnostic_text(&shell->error));
    return EXIT_BAD_INPUT;
}

static bool check_standard_input(const Options *options, Diagnostic *error) {
    InputName input = options->inputs.items[0];
    const char *paths[] = {input.is_expression ? NULL : input.text, options->program_input,
                           options->microcode};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
        if (paths[i] && strcmp(paths[i], "-") == 0)
            return diagnostic_error(error, NOWHERE,
                                    "debug reads its commands from standard input; name a file");
    return true;
}

static ExitCode debug(const Options *options, Diagnostic *error) {
    Shell shell = {0};
    if (!check_standard_input(options, error) || !workbench_open(&shell.workbench, options, error))
        return EXIT_BAD_INPUT;
    console_catch_interrupt();
    shell_greet(&shell);
    shell_go_to(&shell, options->given & OPTION(AT_CYCLE) ? options->at_cycle
                                                          : shell.workbench.timeline->first);
    shell_flush(&shell);
    ExitCode code = isatty(STDIN_FILENO) ? converse(&shell) : follow_script(&shell);
    if (code != EXIT_BAD_INPUT && !workbench_finish(&shell.workbench, error))
        code = EXIT_BAD_INPUT;
    workbench_close(&shell.workbench);
    buffer_free(&shell.out);
    buffer_free(&shell.repeated);
    diagnostic_free(&shell.error);
    return code;
}

const Command DEBUG_COMMAND = {
    .name = "debug",
    .operands = "INPUT",
    .summary = "step forwards and back in the terminal, with breakpoints",
    .details = "Reads commands from a prompt, or from a script on standard input. `help` lists\n"
               "them. --save and --json are written at the cycle where you leave.\n",
    .examples = "  skim debug examples/factorial.lam\n"
                "  printf 'next 3\\ndot graph.dot\\n' | skim debug -e 'S K K x'\n",
    .options = WORKBENCH_OPTIONS,
    .run = debug,
};

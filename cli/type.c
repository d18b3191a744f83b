#include "compiler/annotated/type.h"
#include "cli/command.h"
#include "cli/session/console.h"
#include "cli/session/session.h"

static ExitCode describe_type(const Term *term, Buffer *line, Diagnostic *error) {
    Typing typing;
    TypingOutcome outcome = typing_infer_source(&typing, term, "skim type", error);
    bool printed = outcome == TYPING_FOUND && typing_print(line, &typing);
    typing_free(&typing);
    if (outcome != TYPING_FOUND)
        return outcome == TYPING_IMPOSSIBLE ? EXIT_PROGRAM_FAILED : EXIT_BAD_INPUT;
    if (printed)
        return EXIT_DONE;
    diagnostic_error(error, NOWHERE, "there is a simple type, but it is more than %d bytes long",
                     TYPE_TEXT_LIMIT);
    return EXIT_LIMIT;
}

static ExitCode print_types(const Session *session, Diagnostic *error) {
    ExitCode code = EXIT_DONE;
    Buffer lines = {0};
    for (size_t i = session->first; i < session->end && code == EXIT_DONE; i++) {
        size_t length = lines.length;
        code = describe_type(session->terms.items[i].term, &lines, error);
        buffer_append_char(&lines, '\n');
        if (code != EXIT_DONE) {
            buffer_truncate(&lines, length);
            diagnostic_note(error, session->terms.items[i].place, "in this term");
        }
    }
    bool written = console_write_file(NULL, buffer_text(&lines), lines.length, error);
    buffer_free(&lines);
    return written ? code : EXIT_BAD_INPUT;
}

static ExitCode type(const Options *options, Diagnostic *error) {
    Session session;
    if (!session_open(&session, options, options->inputs.items[0], error))
        return EXIT_BAD_INPUT;
    ExitCode code = EXIT_BAD_INPUT;
    if (session.kind == SESSION_TERMS)
        code = print_types(&session, error);
    else
        diagnostic_error(error, NOWHERE, "skim type needs source text, and '%s' is compiled",
                         session.input.name);
    session_close(&session);
    return code;
}

const Command TYPE_COMMAND = {
    .name = "type",
    .operands = "INPUT",
    .summary = "infer a lambda term's simple type, or say why it has none",
    .details = "Prints the principal simple type of each term, after those of its free variables.\n"
               "It stops at a term that has none, and shows the application to blame.\n",
    .examples = "  skim type -e '\\f x.f (f x)'\n"
                "  skim type -e '\\x.x x'\n",
    .options = OPTION(EXPRESSION) | OPTION(LANGUAGE) | OPTION(TERM),
    .run = type,
};

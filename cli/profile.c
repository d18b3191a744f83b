#include "cli/command.h"
#include "cli/session/batch.h"
#include "cli/session/table.h"

static ExitCode profile(const Options *options, Diagnostic *error) {
    return batch_run_input(options, table_append, error);
}

const Command PROFILE_COMMAND = {
    .name = "profile",
    .operands = "INPUT",
    .summary = "run, and print the table of cycles per rule",
    .details = "Runs the input as `skim run` does. After each result it prints the cycles that\n"
               "each rule and overhead took, also if the run was stopped.\n",
    .examples = "  skim profile examples/factorial.lam --scheme director\n"
                "  skim profile -e '(\\x.x x) (\\x.x x)' --max-cycles 1M --mem-wait 2\n",
    .options = RUN_OPTIONS,
    .run = profile,
};

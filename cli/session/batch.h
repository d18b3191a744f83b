// Takes each run of a session to its end, as `skim run` does: results to standard output, progress
// and failures to standard error, Ctrl-C, --max-cycles, --save and --json.
#ifndef SKIM_CLI_SESSION_BATCH_H
#define SKIM_CLI_SESSION_BATCH_H

#include "cli/session/run.h"

// Appends whole lines about a run that has stopped. They follow its result on standard output.
typedef void Epilogue(const Run *run, Buffer *out);

// Returns the code of the first run that failed; the later ones still run, unless the user or a
// mismatch has stopped the batch. `error` is set exactly when the code is EXIT_BAD_INPUT. The
// epilogue may be null.
ExitCode batch_run(Session *session, const Engine *engine, Epilogue *epilogue, Diagnostic *error);

// The same for the options' first input, on the engine that they name. For `rtl`, this program
// becomes its companion.
ExitCode batch_run_input(const Options *options, Epilogue *epilogue, Diagnostic *error);

#endif

// The JSON report of a run. docs/commands.md defines its fields.
#ifndef SKIM_CLI_SESSION_REPORT_H
#define SKIM_CLI_SESSION_REPORT_H

#include "cli/session/run.h"

// Appends one line.
bool report_append(const Run *run, const char *engine, Buffer *out, Diagnostic *error);

#endif

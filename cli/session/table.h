// The table of cycles per rule that `skim profile` prints.
#ifndef SKIM_CLI_SESSION_TABLE_H
#define SKIM_CLI_SESSION_TABLE_H

#include "cli/session/run.h"

// It is an Epilogue.
void table_append(const Run *run, Buffer *out);

#endif

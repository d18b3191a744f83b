// From the lists and --config options of a command line to its columns.
#ifndef SKIM_CLI_COMPARE_COLUMNS_H
#define SKIM_CLI_COMPARE_COLUMNS_H

#include "cli/compare/comparison.h"

enum { COLUMN_LIMIT = 10000 };

// Gives each column its options, and a label that may be empty.
bool columns_add_all(Comparison *comparison, Diagnostic *error);

#endif

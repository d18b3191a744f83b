// Text for a CSV file, quoted as RFC 4180 has it.
#ifndef SKIM_SUPPORT_CSV_H
#define SKIM_SUPPORT_CSV_H

#include "support/buffer.h"

// Appends one field, without a comma. Text that a spreadsheet would run as a formula gets a `'` in
// front, and so does text that begins with one: to have the text back, drop one leading `'`.
void csv_append_text(Buffer *out, const char *text);

#endif

// What lies over the panes and takes all keys and clicks: a question, an error, or the help.
#ifndef SKIM_VIZ_DIALOG_H
#define SKIM_VIZ_DIALOG_H

#include "support/diagnostic.h"
#include "viz/pane.h"
#include "viz/text_field.h"

typedef enum {
    DIALOG_NONE,
    DIALOG_CYCLE,
    DIALOG_BREAKPOINT,
    DIALOG_FILE,
    DIALOG_TERM,
    DIALOG_TERM_NUMBER,
    DIALOG_INPUT,
    DIALOG_SNAPSHOT,
    DIALOG_SCHEME,
    DIALOG_ERROR,
    DIALOG_HELP,
    DIALOG_COUNT
} DialogKind;

typedef struct {
    DialogKind kind;
    TextField field;
    size_t choice; // among the schemes
    Diagnostic error;
} Dialog;

typedef struct {
    const char *title, *hint;
    const char *verb; // on the button that takes the answer
    bool (*answer)(Shell *shell, const char *text, Diagnostic *error); // null without a field
} DialogSpec;

extern const DialogSpec DIALOGS[DIALOG_COUNT];

// It takes the place of any that is open.
void dialog_open(Dialog *dialog, DialogKind kind);
void dialog_close(Dialog *dialog);

// Opens it with the present scheme chosen.
void dialog_ask(Shell *shell, DialogKind kind);

// A bad answer leaves the dialog open, with the error.
void dialog_accept(Shell *shell);
void dialog_end_input(Shell *shell);

void dialog_key(Shell *shell, const char *key);
void dialog_type(Shell *shell, const char *text);

void dialog_draw(Shell *shell);

#endif

// Where the panes are, and all calls to them.
#ifndef SKIM_VIZ_LAYOUT_H
#define SKIM_VIZ_LAYOUT_H

#include "viz/shell.h"

// They make and release the panes' states.
void layout_open(Shell *shell);
void layout_close(Shell *shell);

size_t layout_pane_count(void);

void layout_draw(Shell *shell, Rect area);

// For the pane that has the point `origin`, if any: where the button went down, or the wheel
// turned.
void layout_handle(Shell *shell, Point origin, Pointer pointer);

#endif

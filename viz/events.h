// What keys and the mouse do to the shell. Points are in logical units.
#ifndef SKIM_VIZ_EVENTS_H
#define SKIM_VIZ_EVENTS_H

#include "viz/shell.h"

// A key that types nothing, such as "Left" or "Ctrl+Q".
void event_key(Shell *shell, const char *key);

// What a key typed, or what was pasted.
void event_text(Shell *shell, const char *text);

void event_move(Shell *shell, Point to);

// The left button.
void event_press(Shell *shell);
void event_release(Shell *shell, int clicks);

void event_right_click(Shell *shell);
void event_wheel(Shell *shell, Point notches);
void event_drop(Shell *shell, const char *path);

#endif

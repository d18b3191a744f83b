// The two ways to show a shell.
#ifndef SKIM_VIZ_WINDOW_H
#define SKIM_VIZ_WINDOW_H

#include "viz/shell.h"

// Opens a window, and returns when the user leaves.
bool window_run(Shell *shell, int width, int height, Diagnostic *error);

// Lets the run come to rest, and writes a frame as a PNG. It needs no display.
bool screenshot_write(Shell *shell, int width, int height, const char *path, Diagnostic *error);

#endif

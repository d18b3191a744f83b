#include "viz/density.h"

#include <X11/Xlib.h>
#include <math.h>
#include <stdlib.h>

enum { USUAL_DPI = 96 };

float x11_density(void) {
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    const char *setting = XGetDefault(display, "Xft", "dpi");
    float dpi = setting ? strtof(setting, NULL) : USUAL_DPI;
    XCloseDisplay(display);
    return fminf(fmaxf(dpi / USUAL_DPI, 1), 4);
}

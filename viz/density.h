// X11 counts windows in pixels whatever the screen, and SDL does not read the desktop's scale.
#ifndef SKIM_VIZ_DENSITY_H
#define SKIM_VIZ_DENSITY_H

// Pixels to a logical unit, from the resource Xft.dpi.
float x11_density(void);

#endif

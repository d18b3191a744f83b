// The system's DejaVu fonts, or the nearest that it has, as a cache of rendered characters.
#ifndef SKIM_VIZ_GLYPHS_H
#define SKIM_VIZ_GLYPHS_H

#include "support/diagnostic.h"
#include "viz/canvas.h"

// In pixels. Its top is the top of the line, and it begins `left` from the pen.
typedef struct {
    int left, width, height, advance;
    uint8_t *coverage;
} Glyph;

typedef struct Glyphs Glyphs;

// Null on failure.
Glyphs *glyphs_open(Diagnostic *error);
void glyphs_close(Glyphs *glyphs);

// The font's size is in pixels. The glyph lasts until the next call.
const Glyph *glyphs_get(Glyphs *glyphs, Font font, uint32_t character);

#endif

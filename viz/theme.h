// The viewer's colours, fonts and spacing.
#ifndef SKIM_VIZ_THEME_H
#define SKIM_VIZ_THEME_H

#include "viz/canvas.h"

#define COLOUR_WINDOW 0x12151bffU
#define COLOUR_PANE 0x1b1f28ffU
#define COLOUR_RAISED 0x272d3affU // buttons, boxes and the track of a bar
#define COLOUR_HOVER 0x333b4cffU
#define COLOUR_BORDER 0x3a4254ffU
#define COLOUR_SHADE 0x0a0c10b8U // over the window, behind a dialog

#define COLOUR_TEXT 0xdde2ecffU
#define COLOUR_DIM 0x939db1ffU   // labels and comments
#define COLOUR_FAINT 0x5f697dffU // what is idle or disabled

#define COLOUR_BLUE 0x6cb0f7ffU
#define COLOUR_CYAN 0x5fcfd6ffU
#define COLOUR_GREEN 0x8ccf7effU
#define COLOUR_YELLOW 0xedc96fffU
#define COLOUR_ORANGE 0xf2a05fffU
#define COLOUR_RED 0xf0717bffU
#define COLOUR_PINK 0xee92c8ffU
#define COLOUR_VIOLET 0xb69af5ffU

// A meaning has the same colour in every pane.
#define COLOUR_ACCENT COLOUR_BLUE    // what is active or chosen
#define COLOUR_CURRENT COLOUR_YELLOW // the next microword, the redex and its spine
#define COLOUR_READ COLOUR_CYAN
#define COLOUR_WRITTEN COLOUR_ORANGE // also a register that has changed
#define COLOUR_ALLOCATED COLOUR_GREEN
#define COLOUR_COLLECTION COLOUR_VIOLET
#define COLOUR_HEAT COLOUR_ORANGE
#define COLOUR_BREAKPOINT COLOUR_RED
#define COLOUR_ERROR COLOUR_RED

#define FONT_LABEL ((Font){FACE_SANS, 12})
#define FONT_SMALL ((Font){FACE_SANS, 10})
#define FONT_TITLE ((Font){FACE_SANS_BOLD, 11})
#define FONT_HEADING ((Font){FACE_SANS_BOLD, 15})
#define FONT_CODE ((Font){FACE_MONO, 12})
#define FONT_CODE_BOLD ((Font){FACE_MONO_BOLD, 12})
#define FONT_CODE_SMALL ((Font){FACE_MONO, 10})

#define THEME_GAP 6.0F     // between panes
#define THEME_PADDING 8.0F // between a pane's edge and its text
#define THEME_RADIUS 5.0F

// Tags mean what the microprogram says, so their colours go by number.
static inline Colour theme_tag_colour(unsigned tag) {
    static const Colour colours[] = {COLOUR_DIM,    COLOUR_BLUE, COLOUR_GREEN, COLOUR_VIOLET,
                                     COLOUR_ORANGE, COLOUR_CYAN, COLOUR_PINK,  COLOUR_RED,
                                     0xc3d66bffU,   0x8f9df7ffU, 0x63d1a8ffU,  0xd9ab8cffU,
                                     0xd58bf0ffU,   0x9fc9deffU, 0xe8dca0ffU,  0xf5a9a0ffU};
    return colours[tag % (sizeof colours / sizeof *colours)];
}

#endif

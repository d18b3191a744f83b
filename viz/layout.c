#include "viz/layout.h"

#include <math.h>

#include "viz/panes/panes.h"
#include "viz/widgets.h"

enum { COLUMN_COUNT = 3, HEADER_HEIGHT = 24 };

// Each column's share of the width.
static const float COLUMNS[COLUMN_COUNT] = {0.38F, 0.39F, 0.23F};

// From the top of each column down. The shares of a column's height add up to 1.
static const struct {
    const PaneKind *kind;
    int column;
    float share;
} PANES[] = {
    {&graph_pane, 0, 0.66F},  {&term_pane, 0, 0.19F},     {&output_pane, 0, 0.15F},
    {&source_pane, 1, 0.52F}, {&datapath_pane, 1, 0.48F}, {&registers_pane, 2, 0.48F},
    {&rules_pane, 2, 0.33F},  {&heap_pane, 2, 0.19F},
};

enum { PANE_COUNT = sizeof PANES / sizeof *PANES };

_Static_assert(sizeof PANES / sizeof *PANES <= PANE_LIMIT, "the shell has a slot for each pane");

size_t layout_pane_count(void) {
    return PANE_COUNT;
}

void layout_open(Shell *shell) {
    for (size_t i = 0; i < PANE_COUNT; i++)
        shell->panes[i].state = checked_calloc(1, PANES[i].kind->state_size);
}

void layout_close(Shell *shell) {
    for (size_t i = 0; i < PANE_COUNT; i++) {
        if (PANES[i].kind->release)
            PANES[i].kind->release(shell->panes[i].state);
        free(shell->panes[i].state);
    }
}

static void place_panes(Shell *shell, Rect area) {
    // Each share has a gap at its right and below it.
    Rect rest = {area.x, area.y, area.w + THEME_GAP, area.h + THEME_GAP}, columns[COLUMN_COUNT];
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        columns[i] = rect_cut_left(&rest, COLUMNS[i] * (area.w + THEME_GAP));
    for (size_t i = 0; i < PANE_COUNT; i++) {
        Rect share = rect_cut_top(&columns[PANES[i].column], PANES[i].share * rest.h);
        float x = roundf(share.x), y = roundf(share.y);
        Rect frame = {x, y, roundf(share.x + share.w) - x - THEME_GAP,
                      roundf(share.y + share.h) - y - THEME_GAP};
        if (shell->enlarged != NO_PANE)
            frame = shell->enlarged == i ? area : (Rect){0};
        shell->panes[i].frame = frame;
    }
}

static PaneView view_of(Shell *shell, size_t index) {
    Rect area = shell->panes[index].frame;
    bool has_mouse =
        rect_contains(area, shell->grip == GRIP_NONE ? shell->mouse : shell->pressed_at);
    Rect header = rect_inset(rect_cut_top(&area, HEADER_HEIGHT), THEME_PADDING, 0);
    const Workbench *bench = &shell->bench;
    return (PaneView){
        .canvas = &shell->canvas,
        .area = area,
        .header = header,
        .mouse = has_mouse ? shell->mouse : NO_POINT,
        .selection = &shell->selection,
        .debugger = &bench->debugger,
        .timeline = bench->timeline,
        .machine = bench->machine,
        .program = bench->program,
        .scene = &bench->timeline->scene,
        .running = shell->player.motion.kind != MOTION_NONE,
        .shell = shell,
    };
}

// Leaves the rest of the header to the pane.
static void draw_header(Shell *shell, size_t index, PaneView *view) {
    const PaneKind *kind = PANES[index].kind;
    Rect title =
        rect_cut_left(&view->header, canvas_text_width(view->canvas, FONT_TITLE, kind->title));
    rect_cut_left(&view->header, THEME_PADDING);
    canvas_label(view->canvas, FONT_TITLE, title, ALIGN_LEFT, COLOUR_TEXT, kind->title);
    if (kind->help)
        pane_tip(view, title, "%s", kind->help);

    Rect corner = rect_cut_right(&view->header, 18);
    bool hovered = widget_spot(shell, (Spot){corner, ACTION_ENLARGE_PANE, index});
    Colour colour = hovered ? COLOUR_TEXT : shell->enlarged == index ? COLOUR_ACCENT : COLOUR_FAINT;
    canvas_round_outline(view->canvas, (Rect){corner.x + 7, corner.y + 7, 11, 10}, 2, 1, colour);
    canvas_fill(view->canvas, (Rect){corner.x + 8, corner.y + 8, 9, 1}, colour);
}

void layout_draw(Shell *shell, Rect area) {
    place_panes(shell, area);
    for (size_t i = 0; i < PANE_COUNT; i++) {
        if (shell->panes[i].frame.w == 0)
            continue;
        PaneView view = view_of(shell, i);
        canvas_round_fill(view.canvas, shell->panes[i].frame, THEME_RADIUS, COLOUR_PANE);
        draw_header(shell, i, &view);
        Rect clip = canvas_clip(view.canvas, view.area);
        PANES[i].kind->draw(shell->panes[i].state, &view);
        canvas_unclip(view.canvas, clip);
    }
}

void layout_handle(Shell *shell, Point origin, Pointer pointer) {
    for (size_t i = 0; i < PANE_COUNT; i++) {
        if (!rect_contains(shell->panes[i].frame, origin))
            continue;
        PaneView view = view_of(shell, i);
        if (!rect_contains(view.area, origin)) {
            if (pointer.kind == POINTER_CLICK)
                shell->header_click = origin;
        } else if (PANES[i].kind->handle) {
            PANES[i].kind->handle(shell->panes[i].state, &view, pointer);
        }
    }
}

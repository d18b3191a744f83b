// What the program has printed, and then the text of its error.
#include <math.h>
#include <string.h>

#include "support/vector.h"
#include "viz/panes/model/syntax.h"
#include "viz/panes/panes.h"
#include "viz/panes/parts.h"

#define ROW 15.0F

typedef struct {
    const char *text;
    size_t length;
    Colour colour;
} OutputRow;

typedef struct {
    VECTOR(OutputRow) rows; // made anew for each frame
    float rows_below;       // out of sight; at 0 the pane follows the end
} OutputPane;

// Breaks where a terminal would: output may be a table or a picture, whose spaces matter.
static void add_rows(OutputPane *pane, const char *text, size_t length, size_t columns,
                     Colour colour) {
    for (size_t start = 0; start < length;) {
        size_t end = skip_characters(text, start, length, columns);
        const char *newline = memchr(text + start, '\n', end - start);
        end = newline ? (size_t)(newline - text) : end;
        VECTOR_PUSH(&pane->rows, (OutputRow){text + start, end - start, colour});
        start = end + (end < length && text[end] == '\n');
    }
}

static void add_tail(OutputPane *pane, const TextTail *tail, size_t columns, Colour colour) {
    static const char dropped[] = "(earlier text is not kept)";
    if (tail->total > tail->length)
        add_rows(pane, dropped, strlen(dropped), columns, COLOUR_FAINT);
    add_rows(pane, tail->bytes, tail->length, columns, colour);
}

// The microcode's reason for failing, if the program has given none of its own.
static void add_failure(OutputPane *pane, const PaneView *view, size_t columns) {
    Halt halt = program_halt(view->program, view->machine->halt_code);
    if (view->machine->halted && halt.outcome != OUTCOME_DONE && !view->scene->error.length) {
        const char *why = halt.message && *halt.message ? halt.message : halt.name;
        add_rows(pane, why, strlen(why), columns, COLOUR_ERROR);
    }
}

static void draw(void *state, PaneView *view) {
    OutputPane *pane = state;
    Rect area = rect_inset(view->area, THEME_PADDING, 2);
    size_t columns = (size_t)fmaxf(area.w / canvas_text_width(view->canvas, FONT_CODE, " "), 1);
    pane->rows.count = 0;
    add_tail(pane, &view->scene->output, columns, COLOUR_TEXT);
    add_tail(pane, &view->scene->error, columns, COLOUR_ERROR);
    add_failure(pane, view, columns);
    if (!pane->rows.count) {
        canvas_label(view->canvas, FONT_LABEL, rect_cut_top(&area, ROW), ALIGN_LEFT, COLOUR_FAINT,
                     view->machine->halted ? "Nothing was printed" : "Nothing printed yet");
        return;
    }

    float total = (float)pane->rows.count, shown = fmaxf(floorf(area.h / ROW), 1);
    pane->rows_below = clamped(pane->rows_below, 0, total - shown);
    size_t first = (size_t)fmaxf(total - shown - roundf(pane->rows_below), 0);
    for (size_t i = 0; i < (size_t)shown && first + i < pane->rows.count; i++) {
        OutputRow row = pane->rows.items[first + i];
        canvas_text_n(view->canvas, FONT_CODE, (Point){area.x, area.y + (float)i * ROW}, row.colour,
                      row.text, row.length);
    }
    draw_scrollbar(view, view->area, (float)first, shown, total);
}

static void handle(void *state, PaneView *view, Pointer pointer) {
    (void)view;
    ((OutputPane *)state)->rows_below -= wheel_rows(pointer, ROW);
}

static void release(void *state) {
    VECTOR_FREE(&((OutputPane *)state)->rows);
}

const PaneKind output_pane = {
    .title = "Output",
    .help = "What the program has printed up to this cycle, with any error in red.",
    .state_size = sizeof(OutputPane),
    .release = release,
    .draw = draw,
    .handle = handle,
};

#include <math.h>

#include "viz/bars.h"
#include "viz/widgets.h"

enum { MARGIN = 18, TOP = 52, ROW = 21, SCHEME_ROW = 34, KEY_WIDTH = 84, ERROR_LINES = 14 };

static const char *const MOUSE_HELP[][2] = {
    {"Timeline", "Click or drag to go to a cycle; right-click to stop there"},
    {"Microcode lines, rules", "Click one to stop there"},
    {"Registers, cells", "Right-click one to stop when it changes"},
    {"Graph", "Drag to pan, turn the wheel to zoom, click to expand or follow"},
    {"Files", "Drop one on the window to load it"},
};

enum { MOUSE_ROWS = sizeof MOUSE_HELP / sizeof *MOUSE_HELP };

static void draw_key(Canvas *canvas, Rect row, const char *key, const char *help) {
    Rect cap = rect_inset(rect_cut_left(&row, KEY_WIDTH), 0, 1.5F);
    cap = rect_cut_right(&cap, canvas_text_width(canvas, FONT_CODE, key) + 14);
    canvas_round_fill(canvas, cap, 4, COLOUR_HOVER);
    canvas_label(canvas, FONT_CODE, cap, ALIGN_CENTRE, COLOUR_TEXT, key);
    rect_cut_left(&row, 12);
    canvas_label(canvas, FONT_LABEL, row, ALIGN_LEFT, COLOUR_TEXT, help);
}

static void draw_help(Canvas *canvas, Rect *rest) {
    Rect left = rect_cut_top(rest, ROW * (ACTION_ASK_BREAKPOINT - ACTION_RUN));
    Rect right = rect_cut_right(&left, left.w / 2);
    for (int action = ACTION_RUN; action <= ACTION_QUIT; action++)
        draw_key(canvas, rect_cut_top(action < ACTION_ASK_BREAKPOINT ? &left : &right, ROW),
                 ACTIONS[action].key, ACTIONS[action].help);
    draw_key(canvas, rect_cut_top(&right, ROW), "1-8", "Give one pane the whole window");
    canvas_fill(canvas, rect_inset(rect_cut_top(rest, ROW), 0, (ROW - 1) / 2.0F), COLOUR_BORDER);
    for (size_t i = 0; i < MOUSE_ROWS; i++) {
        Rect row = rect_cut_top(rest, ROW);
        canvas_label(canvas, FONT_LABEL, rect_cut_left(&row, 170), ALIGN_LEFT, COLOUR_ACCENT,
                     MOUSE_HELP[i][0]);
        canvas_label(canvas, FONT_LABEL, row, ALIGN_LEFT, COLOUR_TEXT, MOUSE_HELP[i][1]);
    }
}

static void draw_schemes(Shell *shell, Rect *rest) {
    for (size_t i = 0; scheme_at(i); i++) {
        Rect row = rect_inset(rect_cut_top(rest, SCHEME_ROW), 0, 2);
        widget_button(shell, (Spot){row, ACTION_CHOOSE_SCHEME, i}, "", i == shell->dialog.choice);
        row = rect_inset(row, 10, 0);
        canvas_label(&shell->canvas, FONT_CODE_BOLD, rect_cut_left(&row, 80), ALIGN_LEFT,
                     COLOUR_TEXT, scheme_at(i)->name);
        canvas_label(&shell->canvas, FONT_LABEL, row, ALIGN_LEFT, COLOUR_TEXT,
                     scheme_at(i)->summary);
    }
}

static void draw_breakpoints(Shell *shell, Rect *rest) {
    for (uint32_t next = 0; next < shell->bench.debugger.breakpoint_count;) {
        rect_cut_top(rest, 5);
        next = breakpoint_chips_draw(shell, rect_cut_top(rest, 20), next);
    }
}

static void draw_buttons(Shell *shell, Rect row) {
    const char *verb = DIALOGS[shell->dialog.kind].verb;
    if (verb) {
        widget_button(shell, (Spot){rect_cut_right(&row, 80), ACTION_ACCEPT, 0}, verb, true);
        rect_cut_right(&row, THEME_GAP);
    }
    widget_button(shell, (Spot){rect_cut_right(&row, 80), ACTION_CANCEL, 0}, "Close", false);
    if (shell->dialog.kind == DIALOG_INPUT)
        widget_button(shell, (Spot){rect_cut_left(&row, 110), ACTION_END_INPUT, 0}, "End of input",
                      false);
}

// Returns the y at which they end.
static float draw_contents(Shell *shell, Rect rest) {
    Canvas *canvas = &shell->canvas;
    const Dialog *dialog = &shell->dialog;
    const DialogSpec *spec = &DIALOGS[dialog->kind];
    canvas_label(canvas, FONT_HEADING, rect_cut_top(&rest, 22), ALIGN_LEFT, COLOUR_TEXT,
                 spec->title);
    rect_cut_top(&rest, 4);
    rect_cut_top(&rest, widget_paragraph(canvas, FONT_LABEL, rest, COLOUR_DIM, spec->hint).h + 10);
    if (spec->answer)
        text_field_draw(&dialog->field, canvas, rect_cut_top(&rest, 32));
    if (diagnostic_failed(&dialog->error)) {
        rect_cut_top(&rest, spec->answer ? 10 : 0);
        Rect box = {rest.x, rest.y, rest.w, ERROR_LINES * ROW};
        const char *text = diagnostic_text(&dialog->error);
        rect_cut_top(&rest, widget_paragraph(canvas, FONT_CODE, box, COLOUR_ERROR, text).h);
    }
    if (dialog->kind == DIALOG_BREAKPOINT)
        draw_breakpoints(shell, &rest);
    else if (dialog->kind == DIALOG_SCHEME)
        draw_schemes(shell, &rest);
    else if (dialog->kind == DIALOG_HELP)
        draw_help(canvas, &rest);
    rect_cut_top(&rest, 12);
    draw_buttons(shell, rect_cut_top(&rest, 28));
    return rest.y;
}

void dialog_draw(Shell *shell) {
    DialogKind kind = shell->dialog.kind;
    if (kind == DIALOG_NONE)
        return;
    Canvas *canvas = &shell->canvas;
    Rect window = canvas_bounds(canvas);
    float width = kind == DIALOG_HELP || kind == DIALOG_ERROR ? 820 : 640;
    Rect panel = {roundf((window.w - width) / 2), TOP, width, window.h - TOP};
    Rect inside = rect_inset(panel, MARGIN, MARGIN);

    // Drawing it once out of sight gives its height.
    Rect clip = canvas_clip(canvas, (Rect){0});
    panel.h = draw_contents(shell, inside) + MARGIN - TOP;
    canvas_unclip(canvas, clip);

    // The program's output must stay readable while it asks for input.
    canvas_fill(canvas, window, colour_fade(COLOUR_SHADE, kind == DIALOG_INPUT ? 0.3F : 1));
    canvas_round_fill(canvas, panel, 2 * THEME_RADIUS, COLOUR_PANE);
    canvas_round_outline(canvas, panel, 2 * THEME_RADIUS, 1, COLOUR_FAINT);
    VECTOR_PUSH(&shell->spots, (Spot){window, ACTION_CANCEL, 0});
    VECTOR_PUSH(&shell->spots, (Spot){panel, ACTION_NONE, 0});
    draw_contents(shell, inside);
}

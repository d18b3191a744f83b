// The timeline. Until the run's end is known, it reaches to a round number past the furthest cycle.
#include <math.h>

#include "support/number.h"
#include "viz/bars.h"
#include "viz/widgets.h"

enum { LEAST_SPAN = 100, TICK_ROOM = 90 };

// The least of 1, 2, 5, 10, 20 and so on that is no smaller.
static uint64_t round_up(uint64_t number) {
    uint64_t power = 1;
    while (5 * power < number && power < UINT64_MAX / 100)
        power *= 10;
    return power >= number ? power : 2 * power >= number ? 2 * power : 5 * power;
}

static uint64_t span(const Shell *shell) {
    return shell->track_end - shell->bench.timeline->first;
}

static void choose_end(Shell *shell) {
    const Timeline *timeline = shell->bench.timeline;
    uint64_t seen = timeline->furthest - timeline->first;
    if (shell->halt_cycle > timeline->first)
        shell->track_end = shell->halt_cycle;
    else
        shell->track_end = timeline->first + round_up(seen < LEAST_SPAN ? LEAST_SPAN : seen + 1);
}

static float x_of(const Shell *shell, uint64_t cycle) {
    double part = ((double)cycle - (double)shell->bench.timeline->first) / (double)span(shell);
    return shell->track.x + shell->track.w * (float)part;
}

uint64_t time_bar_cycle(const Shell *shell, float x) {
    double part = fmin(fmax((x - shell->track.x) / shell->track.w, 0), 1);
    return shell->bench.timeline->first + (uint64_t)round(part * (double)span(shell));
}

static void append_short(Buffer *out, uint64_t number) {
    static const char *const suffixes[] = {"", "K", "M", "G"};
    size_t thousands = 0;
    for (; number && number % 1000 == 0 && thousands < 3; thousands++)
        number /= 1000;
    append_grouped(out, number);
    buffer_append_text(out, suffixes[thousands]);
}

static void draw_ticks(Shell *shell, float y) {
    uint64_t first = shell->bench.timeline->first;
    uint64_t step = round_up(span(shell) / (uint64_t)(shell->track.w / TICK_ROOM) + 1);
    Buffer label = {0};
    for (uint64_t offset = (step - first % step) % step; offset <= span(shell); offset += step) {
        float x = x_of(shell, first + offset);
        buffer_truncate(&label, 0);
        append_short(&label, first + offset);
        canvas_fill(&shell->canvas, (Rect){x, y + 3, 1, 4}, COLOUR_FAINT);
        canvas_label(&shell->canvas, FONT_SMALL, (Rect){x - TICK_ROOM / 2.0F, y + 8, TICK_ROOM, 12},
                     ALIGN_CENTRE, COLOUR_DIM, label.data);
    }
    buffer_free(&label);
}

static void draw_track(Shell *shell) {
    Canvas *canvas = &shell->canvas;
    const Debugger *debugger = &shell->bench.debugger;
    Rect track = shell->track;
    float y = track.y + 13, now = x_of(shell, shell->bench.machine->cycles);
    float seen = x_of(shell, debugger->timeline->furthest);
    canvas_round_fill(canvas, (Rect){track.x, y - 3, track.w, 6}, 3, COLOUR_RAISED);
    canvas_round_fill(canvas, (Rect){track.x, y - 3, seen - track.x, 6}, 3, COLOUR_FAINT);
    canvas_round_fill(canvas, (Rect){track.x, y - 3, now - track.x, 6}, 3, COLOUR_ACCENT);
    draw_ticks(shell, y);
    for (uint32_t i = 0; i < debugger->breakpoint_count; i++) {
        Breakpoint point = debugger->breakpoints[i];
        if (point.kind == BREAK_CYCLE && point.number - debugger->timeline->first <= span(shell))
            canvas_disc(canvas, (Point){x_of(shell, point.number), y}, 4, COLOUR_BREAKPOINT);
    }
    canvas_disc(canvas, (Point){now, y}, 7, COLOUR_TEXT);
    canvas_disc(canvas, (Point){now, y}, 3, COLOUR_ACCENT);
}

void time_bar_draw(Shell *shell, Rect bar) {
    Buffer label = {0};
    buffer_append_text(&label, "cycle ");
    append_grouped(&label, shell->bench.machine->cycles);
    Rect counter = rect_inset(rect_cut_left(&bar, 170), 0, 4);
    counter.y += 2;
    widget_button(shell, (Spot){counter, ACTION_ASK_CYCLE, 0}, "", false);
    canvas_label(&shell->canvas, FONT_CODE_BOLD, counter, ALIGN_CENTRE, COLOUR_TEXT, label.data);
    buffer_free(&label);

    // The scale must not change under a drag.
    if (shell->grip != GRIP_TIMELINE)
        choose_end(shell);
    shell->track = rect_inset(bar, 20, 0);
    draw_track(shell);
    if (rect_contains(shell->track, shell->mouse)) {
        buffer_append_text(widget_new_tip(shell), "Go to cycle ");
        append_grouped(&shell->tip, time_bar_cycle(shell, shell->mouse.x));
    }
}

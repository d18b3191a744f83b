#include "viz/panes/parts.h"

#include <math.h>
#include <stdio.h>

#include "support/number.h"

Description exact_count(uint64_t count) {
    Buffer digits = {0};
    append_grouped(&digits, count);
    Description out;
    snprintf(out.text, sizeof out.text, "%s", buffer_text(&digits));
    buffer_free(&digits);
    return out;
}

Description short_count(uint64_t count) {
    if (count < 100000)
        return exact_count(count);
    const char *suffix = "KMGTPE";
    double value = (double)count / 1000;
    for (; value >= 999.5; suffix++)
        value /= 1000;
    Description out;
    snprintf(out.text, sizeof out.text, "%.3g %c", value, *suffix);
    return out;
}

Description word_text(const PaneView *view, Word word) {
    return describe_word(&(Subject){view->machine, view->scene}, word);
}

Description micro_address_text(const Microprogram *program, uint32_t address) {
    enum { COLUMNS = 20 };
    for (uint32_t i = 0; i < program->symbol_count; i++)
        if (program->symbols[i].address == address)
            return describe_name(program->symbols[i].name, COLUMNS);
    const Account *account = &program->accounts[program_note(program, address)->account];
    Description out;
    snprintf(out.text, sizeof out.text, "%.80s (%u)", describe_name(account->name, COLUMNS).text,
             address);
    return out;
}

float share_of(uint64_t part, uint64_t whole) {
    return whole ? (float)part / (float)whole : 0;
}

float clamped(float value, float least, float most) {
    return fmaxf(least, fminf(value, most));
}

bool is_click(Pointer pointer) {
    return pointer.kind == POINTER_CLICK || pointer.kind == POINTER_RIGHT_CLICK;
}

float wheel_rows(Pointer pointer, float row_height) {
    if (pointer.kind == POINTER_DRAG)
        return -pointer.delta.y / row_height;
    return pointer.kind == POINTER_WHEEL ? -3 * pointer.delta.y : 0;
}

void draw_scrollbar(const PaneView *view, Rect area, float first, float shown, float total) {
    if (shown >= total)
        return;
    float height = fmaxf(area.h * shown / total, 12);
    float top = area.y + (area.h - height) * clamped(first / (total - shown), 0, 1);
    canvas_round_fill(view->canvas, (Rect){area.x + area.w - 5, top, 3, height}, 1.5F,
                      COLOUR_BORDER);
}

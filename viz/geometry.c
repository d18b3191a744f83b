#include <math.h>

#include "viz/canvas.h"

bool rect_contains(Rect rect, Point point) {
    return point.x >= rect.x && point.x < rect.x + rect.w && point.y >= rect.y &&
           point.y < rect.y + rect.h;
}

Rect rect_inset(Rect rect, float x, float y) {
    return (Rect){rect.x + x, rect.y + y, rect.w - 2 * x, rect.h - 2 * y};
}

Point rect_centre(Rect rect) {
    return (Point){rect.x + rect.w / 2, rect.y + rect.h / 2};
}

Rect rect_cut_left(Rect *rect, float width) {
    Rect strip = {rect->x, rect->y, width, rect->h};
    rect->x += width;
    rect->w -= width;
    return strip;
}

Rect rect_cut_right(Rect *rect, float width) {
    rect->w -= width;
    return (Rect){rect->x + rect->w, rect->y, width, rect->h};
}

Rect rect_cut_top(Rect *rect, float height) {
    Rect strip = {rect->x, rect->y, rect->w, height};
    rect->y += height;
    rect->h -= height;
    return strip;
}

Rect rect_cut_bottom(Rect *rect, float height) {
    rect->h -= height;
    return (Rect){rect->x, rect->y + rect->h, rect->w, height};
}

Colour colour_mix(Colour from, Colour to, float part) {
    part = fminf(fmaxf(part, 0), 1);
    Colour mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        float a = (float)(from >> shift & 0xff), b = (float)(to >> shift & 0xff);
        mixed |= (Colour)lroundf(a + (b - a) * part) << shift;
    }
    return mixed;
}

Colour colour_fade(Colour colour, float opacity) {
    return colour_mix(colour & ~0xffU, colour, opacity);
}

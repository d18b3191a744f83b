// One line of text that is being edited. `TextField field = {0};` is empty.
#ifndef SKIM_VIZ_TEXT_FIELD_H
#define SKIM_VIZ_TEXT_FIELD_H

#include "support/buffer.h"
#include "viz/canvas.h"

typedef struct {
    Buffer text;
    size_t cursor; // in bytes, between two characters
} TextField;

void text_field_insert(TextField *field, const char *text);

// Moves or deletes, if the key is one that does.
void text_field_key(TextField *field, const char *key);

void text_field_draw(const TextField *field, Canvas *canvas, Rect box);

#endif

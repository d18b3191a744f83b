// One line of text that is being edited. `Field field = {0};` is empty.
#ifndef SKIM_VIZ_FIELD_H
#define SKIM_VIZ_FIELD_H

#include "support/buffer.h"
#include "viz/canvas.h"

typedef struct {
    Buffer text;
    size_t cursor; // in bytes, between two characters
} Field;

void field_insert(Field *field, const char *text);

// Moves or deletes, if the key is one that does.
void field_key(Field *field, const char *key);

void field_draw(const Field *field, Canvas *canvas, Rect box);

#endif

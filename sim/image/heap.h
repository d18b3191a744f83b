// A heap image file (.heap): one or more heap images, each a run of its own.
#ifndef SKIM_SIM_IMAGE_HEAP_H
#define SKIM_SIM_IMAGE_HEAP_H

#include "sim/error.h"
#include "sim/heap_image.h"
#include "sim/image/container.h"

bool heap_file_encode(const HeapImage *images, size_t count, Bytes *file, SimError *error);

// Overwrites `images` with at least one, all valid. Release them with heap_images_free.
bool heap_file_decode(const void *bytes, size_t size, HeapImages *images, SimError *error);

#endif

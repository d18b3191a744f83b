// A TextSink that appends text of either kind to a Buffer. It needs no cmocka.
#ifndef SKIM_TESTS_COMMON_SINK_H
#define SKIM_TESTS_COMMON_SINK_H

#include "sim/decoder.h"
#include "support/buffer.h"

TextSink buffer_sink(Buffer *buffer);

#endif

#include "sim/error.h"

#include <stdarg.h>
#include <stdio.h>

bool sim_fail(SimError *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}

bool sim_out_of_memory(SimError *error) {
    return sim_fail(error, "out of memory");
}

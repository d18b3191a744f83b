// Why a function of sim/ failed. Messages start in lower case and have no full stop.
#ifndef SKIM_SIM_ERROR_H
#define SKIM_SIM_ERROR_H

#include <stdbool.h>

typedef struct {
    char message[1024];
} SimError;

// Both return false, so that a function can end with `return sim_fail(...)`.
bool sim_fail(SimError *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool sim_out_of_memory(SimError *error);

#endif

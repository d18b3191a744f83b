// A cmocka set-up and tear-down that run a test, or a group, inside a fresh temporary folder.
#ifndef SKIM_TESTS_COMMON_SCRATCH_H
#define SKIM_TESTS_COMMON_SCRATCH_H

int scratch_enter(void **state);
int scratch_leave(void **state);

#endif

// cmocka, with the headers that it needs before it.
#ifndef SKIM_TESTS_COMMON_TEST_H
#define SKIM_TESTS_COMMON_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

// The exit code with which a whole test program reports a skip.
enum { EXIT_SKIP = 77 };

#endif

#include "support/deep_stack.h"

#include <pthread.h>
#include <stddef.h>
#include <sys/mman.h>

#include "support/alloc.h"

#define FULL_STACK ((size_t)2 << 30)
#define SMALLEST_STACK ((size_t)16 << 20)
#define GUARD_SIZE ((size_t)1 << 20)

typedef struct {
    int (*function)(void *);
    void *argument;
    int result;
} Call;

static void *make_call(void *data) {
    Call *call = data;
    call->result = call->function(call->argument);
    return NULL;
}

// Mapped here, since the stacks that pthreads maps count in full against the system's memory.
static void *map_stack(size_t *size) {
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    for (*size = FULL_STACK; *size >= SMALLEST_STACK; *size /= 2) {
        void *stack = mmap(NULL, *size, PROT_READ | PROT_WRITE, flags, -1, 0);
        if (stack != MAP_FAILED && mprotect(stack, GUARD_SIZE, PROT_NONE) == 0)
            return stack;
    }
    out_of_memory();
}

int with_deep_stack(int (*function)(void *), void *argument) {
    Call call = {function, argument, 0};
    size_t size;
    void *stack = map_stack(&size);
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, size) ||
        pthread_create(&thread, &attributes, make_call, &call))
        out_of_memory();
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    munmap(stack, size);
    return call.result;
}

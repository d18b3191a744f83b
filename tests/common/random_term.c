#include "tests/common/random_term.h"

// So few names that shadowing is the rule. They also occur free, and `a` and `b` are the names that
// a printer of normal forms would like for its own binders.
static const char *const NAMES[] = {"a", "b", "f", "x", "y", "x'"};
static const char *const CONSTANTS[] = {"S",  "K", "I", "B", "C", "S'", "B*",
                                        "C'", "Y", "0", "1", "2", "3"};

#define PICK(random, choices) ((choices)[random_below(random, sizeof(choices) / sizeof *(choices))])

typedef struct Scope {
    const char *name;
    const struct Scope *outer;
} Scope;

static const char *leaf(Random *random, const Scope *scope) {
    uint32_t choice = random_below(random, 10);
    if (choice < 2)
        return PICK(random, CONSTANTS);
    if (choice < 3 || !scope)
        return PICK(random, NAMES);
    while (scope->outer && random_below(random, 2))
        scope = scope->outer;
    return scope->name;
}

static void generate(Random *random, uint32_t size, const Scope *scope, Buffer *out);

static void generate_lambda(Random *random, uint32_t size, const Scope *scope, Buffer *out) {
    Scope inner = {PICK(random, NAMES), scope};
    buffer_printf(out, "(\\%s.", inner.name);
    generate(random, size - 1, &inner, out);
    buffer_append_char(out, ')');
}

static void generate_let(Random *random, uint32_t size, const Scope *scope, Buffer *out) {
    Scope inner = {PICK(random, NAMES), scope};
    uint32_t value_size = 1 + random_below(random, size - 2);
    buffer_printf(out, "(let %s = ", inner.name);
    generate(random, value_size, random_below(random, 4) ? scope : &inner, out);
    buffer_append_text(out, " in ");
    generate(random, size - 1 - value_size, &inner, out);
    buffer_append_char(out, ')');
}

static void generate_application(Random *random, uint32_t size, const Scope *scope, Buffer *out) {
    uint32_t function_size = 1 + random_below(random, size - 2);
    buffer_append_char(out, '(');
    generate(random, function_size, scope, out);
    buffer_append_char(out, ' ');
    generate(random, size - 1 - function_size, scope, out);
    buffer_append_char(out, ')');
}

static void generate(Random *random, uint32_t size, const Scope *scope, Buffer *out) {
    uint32_t choice = random_below(random, 20);
    if (size <= 1)
        buffer_append_text(out, leaf(random, scope));
    else if (size == 2 || choice < 7)
        generate_lambda(random, size, scope, out);
    else if (choice < 9)
        generate_let(random, size, scope, out);
    else
        generate_application(random, size, scope, out);
}

void random_term(Random *random, uint32_t size, Buffer *out) {
    generate(random, size, NULL, out);
}

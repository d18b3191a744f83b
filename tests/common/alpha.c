#include "tests/common/alpha.h"

#include <string.h>

#include "support/map.h"

// `partners` maps the id of each binder met on the left to the binder in its place on the right.

static void pair(Map *partners, const Binder *left, const Binder *right) {
    map_put_slice(partners, (const char *)&left->id, sizeof left->id, (void *)right);
}

static bool paired(const Map *partners, const Binder *left, const Binder *right) {
    const Binder *partner = map_get_slice(partners, (const char *)&left->id, sizeof left->id);
    return right == (partner ? partner : left);
}

static bool same(Map *partners, const Term *left, const Term *right) {
    if (left->kind != right->kind)
        return false;
    switch (left->kind) {
    case TERM_VAR:
        return paired(partners, left->var, right->var);
    case TERM_LAM:
        pair(partners, left->lam.binder, right->lam.binder);
        return same(partners, left->lam.body, right->lam.body);
    case TERM_APP:
        return same(partners, left->app.function, right->app.function) &&
               same(partners, left->app.argument, right->app.argument);
    case TERM_LET:
        pair(partners, left->let.binder, right->let.binder);
        return same(partners, left->let.value, right->let.value) &&
               same(partners, left->let.body, right->let.body);
    case TERM_FREE:
    case TERM_ATOM:
        return strcmp(left->name, right->name) == 0;
    default:
        return false;
    }
}

bool alpha_equivalent(const Term *left, const Term *right) {
    Map partners = {0};
    bool equivalent = same(&partners, left, right);
    map_free(&partners);
    return equivalent;
}

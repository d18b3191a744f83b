#include "sim/native/plan.h"

#include <stdlib.h>

#include "sim/execute.h"

typedef struct {
    const Microprogram *program;
    Plan *plan;
    bool on_path[STORE_SIZE];
    bool is_root[STORE_SIZE];
    uint32_t roots[STORE_SIZE]; // where control can come by a computed jump
    uint32_t root_count;
} Search;

static void add_root(Search *search, uint32_t address) {
    if (address < search->program->word_count && !search->is_root[address]) {
        search->is_root[address] = true;
        search->roots[search->root_count++] = address;
    }
}

static Edge classify(const Microprogram *program, const Microword *word, bool taken) {
    if (word->condition == CONDITION_NEVER && taken != word->invert)
        return EDGE_NONE;
    uint32_t base = execute_base(word, taken);
    switch (execute_jump(word, taken)) {
    case JUMP_HALT:
        return EDGE_LEAVE;
    case JUMP_RETURN:
        return EDGE_COMPUTED;
    case JUMP_DISPATCH:
        return base + execute_index_mask(word, taken) < program->word_count ? EDGE_COMPUTED
                                                                            : EDGE_LEAVE;
    default:
        return base < program->word_count ? EDGE_FORWARD : EDGE_LEAVE;
    }
}

static void add_computed_targets(Search *search, const Microword *word, bool taken) {
    Jump jump = execute_jump(word, taken);
    if (jump == JUMP_CALL)
        add_root(search, word->next);
    if (jump == JUMP_DISPATCH) {
        uint32_t mask = execute_index_mask(word, taken);
        for (uint32_t index = 0; index <= mask; index++)
            add_root(search, execute_base(word, taken) + (index & mask));
    }
}

// Depth first, so at most STORE_SIZE small frames deep.
static void visit(Search *search, uint32_t address) {
    Plan *plan = search->plan;
    PlannedWord *planned = &plan->words[address];
    if (planned->is_reached)
        return;
    planned->is_reached = search->on_path[address] = true;
    const Microword *word = &search->program->words[address];
    for (int taken = 0; taken < 2; taken++) {
        Edge edge = planned->edges[taken] = classify(search->program, word, taken);
        if (edge == EDGE_NONE || edge == EDGE_LEAVE)
            continue;
        add_computed_targets(search, word, taken);
        uint32_t length = 1, target = execute_base(word, taken);
        if (edge == EDGE_FORWARD && search->on_path[target]) {
            planned->edges[taken] = EDGE_LOOP;
            plan->words[target].is_entry = true;
        } else if (edge == EDGE_FORWARD) {
            visit(search, target);
            length += plan->words[target].longest;
        }
        if (length > planned->longest)
            planned->longest = length;
    }
    search->on_path[address] = false;
    plan->order[plan->order_count++] = address;
    if (planned->longest > plan->longest)
        plan->longest = planned->longest;
}

Plan *plan_new(const Microprogram *program) {
    Plan *plan = calloc(1, sizeof *plan);
    Search *search = calloc(1, sizeof *search);
    if (!plan || !search) {
        free(plan);
        free(search);
        return NULL;
    }
    search->program = program;
    search->plan = plan;
    add_root(search, 0);
    for (uint32_t i = 0; i < search->root_count; i++) {
        // A word that only ever leaves needs no code of its own.
        uint32_t root = search->roots[i];
        const Microword *word = &program->words[root];
        if (classify(program, word, false) > EDGE_LEAVE ||
            classify(program, word, true) > EDGE_LEAVE) {
            plan->words[root].is_entry = true;
            visit(search, root);
        }
    }
    free(search);
    return plan;
}

#include "sim/debug/history.h"

#include <stdlib.h>
#include <string.h>

// The hits follow the cells.
struct Checkpoint {
    Machine machine;
    Scene scene;
    size_t bytes;
    Cell cells[];
};

static size_t hits_size(const Machine *machine) {
    return (machine->program->word_count + 1) * sizeof(Hits);
}

static uint64_t cycle_of(const History *history, uint32_t index) {
    return history->checkpoints[index]->machine.cycles;
}

static uint32_t index_before(const History *history, uint64_t cycle) {
    uint32_t index = 0;
    while (index + 1 < history->count && cycle_of(history, index + 1) <= cycle)
        index++;
    return index;
}

static void drop(History *history, uint32_t index) {
    Checkpoint **checkpoints = history->checkpoints;
    history->bytes -= checkpoints[index]->bytes;
    scene_free(&checkpoints[index]->scene);
    free(checkpoints[index]);
    for (history->count--; index < history->count; index++)
        checkpoints[index] = checkpoints[index + 1];
}

// The copy whose loss leaves the smallest gap, for its distance from the present.
static uint32_t least_needed(const History *history, uint64_t now) {
    uint32_t best = 1;
    double least = 0;
    for (uint32_t i = 1; i < history->count; i++) {
        uint64_t cycle = cycle_of(history, i), after = cycle > now ? cycle : now;
        if (i + 1 < history->count)
            after = cycle_of(history, i + 1);
        uint64_t distance = cycle > now ? cycle - now : now - cycle;
        double need = (double)(after - cycle_of(history, i - 1)) / (double)(distance + 1);
        if (i == 1 || need < least) {
            best = i;
            least = need;
        }
    }
    return best;
}

static bool make_room(History *history, size_t bytes, uint64_t now) {
    if (history->count > 0 && history->checkpoints[0]->bytes + bytes > history->budget)
        return false;
    while (history->count > 1 &&
           (history->count == HISTORY_LENGTH || history->bytes + bytes > history->budget))
        drop(history, least_needed(history, now));
    return true;
}

bool history_record(History *history, const Machine *machine, const Scene *scene) {
    size_t heap_size = machine->touched * sizeof(Cell);
    size_t size = sizeof(Checkpoint) + heap_size + hits_size(machine);
    size_t bytes =
        size + scene->decoder.stack_count * sizeof(Within) + scene->name_count * sizeof(CellName);
    Checkpoint *checkpoint = make_room(history, bytes, machine->cycles) ? malloc(size) : NULL;
    if (!checkpoint)
        return false;
    if (!scene_copy(&checkpoint->scene, scene)) {
        scene_free(&checkpoint->scene);
        free(checkpoint);
        return false;
    }
    checkpoint->machine = *machine;
    checkpoint->bytes = bytes;
    memcpy(checkpoint->cells, machine->heap, heap_size);
    memcpy(checkpoint->cells + machine->touched, machine->hits, hits_size(machine));

    uint32_t index = history->count++;
    for (; index > 0 && cycle_of(history, index - 1) > machine->cycles; index--)
        history->checkpoints[index] = history->checkpoints[index - 1];
    history->checkpoints[index] = checkpoint;
    history->bytes += bytes;
    return true;
}

uint64_t history_before(const History *history, uint64_t cycle) {
    return cycle_of(history, index_before(history, cycle));
}

bool history_restore(const History *history, uint64_t cycle, Machine *machine, Scene *scene) {
    const Checkpoint *checkpoint = history->checkpoints[index_before(history, cycle)];
    Scene copy;
    if (!scene_copy(&copy, &checkpoint->scene)) {
        scene_free(&copy);
        return false;
    }
    scene_free(scene);
    *scene = copy;

    uint32_t touched = checkpoint->machine.touched;
    if (machine->touched > touched)
        memset(machine->heap + touched, 0, (machine->touched - touched) * sizeof(Cell));
    *machine = checkpoint->machine;
    memcpy(machine->heap, checkpoint->cells, touched * sizeof(Cell));
    memcpy(machine->hits, checkpoint->cells + touched, hits_size(machine));
    return true;
}

void history_free(History *history) {
    while (history->count)
        drop(history, history->count - 1);
}

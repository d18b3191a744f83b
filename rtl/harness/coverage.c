#include "rtl/harness/coverage.h"

#include <stdlib.h>

#include "support/alloc.h"

static ValueSet set_new(uint32_t size) {
    return (ValueSet){checked_calloc(size, sizeof(bool)), 0, size};
}

static void set_add(ValueSet *set, uint32_t value) {
    set->count += !set->seen[value];
    set->seen[value] = true;
}

Coverage coverage_new(void) {
    Coverage coverage = {.halt_codes = set_new(STORE_SIZE),
                         .faults = set_new(HALT_FIRST_DECLARED - HALT_BAD_ADDRESS)};
    for (size_t field = 0; field < FIELD_COUNT; field++)
        coverage.fields[field] = set_new(1U << microword_fields[field].bits);
    return coverage;
}

void coverage_free(Coverage *coverage) {
    for (size_t field = 0; field < FIELD_COUNT; field++)
        free(coverage->fields[field].seen);
    free(coverage->halt_codes.seen);
    free(coverage->faults.seen);
}

static void add_halt(Coverage *coverage, const Machine *machine) {
    const Microword *last = program_word(machine->program, machine->sequencer.upc);
    if (last->flow == FLOW_HALT && last->next == machine->halt_code)
        set_add(&coverage->halt_codes, machine->halt_code);
    else
        set_add(&coverage->faults, machine->halt_code - HALT_BAD_ADDRESS);
}

void coverage_add(Coverage *coverage, const Machine *machine) {
    for (uint32_t address = 0; address <= machine->program->word_count; address++) {
        if (!machine->hits[address].count[false] && !machine->hits[address].count[true])
            continue;
        const Microword *word = program_word(machine->program, address);
        for (size_t field = 0; field < FIELD_COUNT; field++)
            set_add(&coverage->fields[field], field_get(word, field));
    }
    if (machine->halted)
        add_halt(coverage, machine);
}

static bool describe_set(const char *name, const ValueSet *set, Buffer *out) {
    buffer_printf(out, "%-16s %8u of %u\n", name, set->count, set->size);
    return set->count == set->size;
}

void coverage_describe(const Coverage *coverage, Buffer *out) {
    size_t whole = 0;
    buffer_append_text(out, "field            values executed\n");
    for (size_t field = 0; field < FIELD_COUNT; field++)
        whole += describe_set(microword_fields[field].name, &coverage->fields[field], out);
    buffer_append_char(out, '\n');
    describe_set("whole fields", &(ValueSet){.count = (uint32_t)whole, .size = FIELD_COUNT}, out);
    describe_set("halt codes", &coverage->halt_codes, out);
    describe_set("machine faults", &coverage->faults, out);
}

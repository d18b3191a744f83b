#include "sim/profile.h"

#include <string.h>

#include "sim/execute.h"

bool account_is_collector(const Account *account) {
    return !account->is_rule && strcmp(account->name, "collect") == 0;
}

Cost profile_word(const Machine *machine, uint32_t address) {
    const Microword *word = program_word(machine->program, address);
    const WordNote *note = program_note(machine->program, address);
    Cost cost = {.cycles = address == machine->sequencer.upc ? machine->stalled : 0};
    for (int taken = 0; taken < 2; taken++) {
        uint64_t hits = machine->hits[address].count[taken];
        cost.cycles += hits * (execute_accesses_heap(word, taken) ? 1 + machine->mem_wait : 1);
        cost.count += note->completes[taken] ? hits : 0;
        if (is_live(word->guard_memory, taken)) {
            cost.cells += hits * word->bump;
            cost.reads += hits * word->read;
            cost.writes += hits * (word->write_head | word->write_tail);
        }
    }
    return cost;
}

void profile_accounts(const Machine *machine, Cost *accounts) {
    const Microprogram *program = machine->program;
    memset(accounts, 0, program->account_count * sizeof *accounts);
    for (uint32_t address = 0; address <= program->word_count; address++) {
        Cost cost = profile_word(machine, address);
        Cost *sum = &accounts[program_note(program, address)->account];
        sum->cycles += cost.cycles;
        sum->count += cost.count;
        sum->cells += cost.cells;
        sum->reads += cost.reads;
        sum->writes += cost.writes;
    }
}

Totals profile_totals(const Machine *machine) {
    const Microprogram *program = machine->program;
    Totals totals = {0};
    for (uint32_t address = 0; address <= program->word_count; address++) {
        Cost cost = profile_word(machine, address);
        const Account *account = &program->accounts[program_note(program, address)->account];
        bool collects = account_is_collector(account);
        totals.cycles += cost.cycles;
        totals.reductions += account->is_rule ? cost.count : 0;
        totals.betas += account->is_beta ? cost.count : 0;
        totals.collections += collects ? cost.count : 0;
        *(collects ? &totals.cells_copied : &totals.cells_allocated) += cost.cells;
        totals.heap_reads += cost.reads;
        totals.heap_writes += cost.writes;
    }
    return totals;
}

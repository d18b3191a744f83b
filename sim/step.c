#include "sim/step.h"

#include "sim/execute.h"
#include "sim/profile.h"

static void complete_word(Machine *machine, const Microword *word, bool taken, bool accesses) {
    uint32_t address = word_value(execute_source(word, &machine->data, word->address));
    bool bad_address = accesses && address >= machine->cells;
    if (accesses && !bad_address && address >= machine->touched)
        machine_cell(machine, address);

    uint32_t code = HALT_BAD_ADDRESS;
    if (bad_address || execute_halts(word, taken, &machine->sequencer, &code)) {
        machine->halted = true;
        machine->halt_code = code;
    } else {
        machine->sequencer.upc = execute_sequence(word, taken, &machine->data, &machine->sequencer);
    }
    execute_transfers(word, taken, accesses && !bad_address, &machine->data, machine->heap,
                      &machine->ports);
}

Stop step_run(Machine *machine, uint64_t until) {
    const Microprogram *program = machine->program;
    for (; !machine->halted && machine->cycles < until; machine->cycles++) {
        uint32_t upc = machine->sequencer.upc;
        bool placed = upc < program->word_count;
        const Microword *word = placed ? &program->words[upc] : program_word(program, upc);
        bool taken = execute_condition(word, &machine->data);
        if (execute_takes_input(word, taken) && input_is_starved(&machine->ports))
            return STOP_INPUT_WANTED;
        if (execute_gives_output(word, taken) && output_is_full(&machine->ports))
            return STOP_OUTPUT_FULL;

        bool accesses = execute_accesses_heap(word, taken);
        if (accesses && machine->stalled < machine->mem_wait) {
            machine->stalled++;
            continue;
        }
        machine->stalled = 0;
        machine->hits[placed ? upc : program->word_count].count[taken]++;
        if (machine->survivors)
            profile_note_survivors(machine, upc, taken);
        complete_word(machine, word, taken, accesses);
    }
    return machine->halted ? STOP_HALTED : STOP_AT_CYCLE;
}

Signals step_signals(const Machine *machine) {
    const Microword *word = program_word(machine->program, machine->sequencer.upc);
    const Datapath *data = &machine->data;
    Signals signals = {
        .a = execute_source(word, data, word->bus_a),
        .b = execute_source(word, data, word->bus_b),
        .x = execute_source(word, data, word->bus_x),
        .y = execute_source(word, data, word->bus_y),
        .taken = execute_condition(word, data),
        .address = word_value(execute_source(word, data, word->address)),
    };
    signals.takes_input = execute_takes_input(word, signals.taken);
    signals.gives_output = execute_gives_output(word, signals.taken);
    uint32_t input = signals.takes_input ? input_peek(&machine->ports) : 0;
    signals.result = execute_alu(word, signals.a, signals.b, input);
    signals.head = word->head_from_alu ? signals.result : signals.x;
    signals.tail = word->tail_from_alu ? signals.result : signals.y;
    if (execute_accesses_heap(word, signals.taken)) {
        signals.read = word->read;
        signals.write_head = word->write_head;
        signals.write_tail = word->write_tail;
        signals.stalls = machine->stalled < machine->mem_wait;
    }
    return signals;
}

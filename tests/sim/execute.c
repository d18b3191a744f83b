// The machine's manual, clause by clause, on the reference engine.
#include "sim/step.h"
#include "tests/common/test.h"

enum { CELLS = 16, WORDS = 8 };

typedef struct {
    Microword words[WORDS];
    WordNote notes[WORDS];
    Microprogram program;
    Machine *machine;
    Word *r;
} Bench;

static int set_up(void **state) {
    static Bench bench;
    bench = (Bench){.program = {.words = bench.words, .notes = bench.notes, .word_count = WORDS}};
    bench.machine = machine_new(&bench.program, CELLS, 0, &(SimError){{0}});
    bench.r = bench.machine->data.registers;
    *state = &bench;
    return 0;
}

static int tear_down(void **state) {
    machine_free(((Bench *)*state)->machine);
    return 0;
}

// Runs one word at address 0.
static Stop run(Bench *bench, Microword word) {
    bench->words[0] = word;
    bench->machine->sequencer.upc = 0;
    bench->machine->halted = false;
    return step_run(bench->machine, bench->machine->cycles + 1);
}

#define RUN(bench, ...) run(bench, (Microword){.flow = FLOW_GOTO, __VA_ARGS__})

static void the_alu_makes_values(void **state) {
    Bench *bench = *state;
    static const uint32_t values[] = {
        [ALU_A] = 0x80000016,    [ALU_B] = 0x1c,           [ALU_ADD] = 0x80000032,
        [ALU_SUB] = 0x7ffffffa,  [ALU_AND] = 0x14,         [ALU_OR] = 0x8000001e,
        [ALU_XOR] = 0x8000000a,  [ALU_CLEAR] = 0x80000002, [ALU_SHL] = 0x2c,
        [ALU_SHR] = 0x4000000b,  [ALU_SAR] = 0xc000000b,   [ALU_SHL2] = 0x58,
        [ALU_SHR2] = 0x20000005, [ALU_CODE] = 0x123,       [ALU_TAG] = 4,
        [ALU_INPUT] = 0xffffffff};
    bench->r[1] = word_make(0x9234, 0x80000016);
    bench->r[2] = word_make(0, 0x1c);
    bench->machine->ports.input_ended = true;
    for (uint32_t alu = 0; alu < COUNT(values); alu++) {
        RUN(bench, .bus_a = 1, .bus_b = 2, .alu = alu, .result = 3);
        assert_int_equal(bench->r[3], word_make(0x9234, values[alu]));
    }
}

static void the_alu_makes_labels(void **state) {
    Bench *bench = *state;
    static const uint32_t labels[] = {
        [LABELLING_A] = 0x1234,     [LABELLING_B] = 0xf775,    [LABELLING_K] = 0x80f6,
        [LABELLING_RETAG] = 0x1236, [LABELLING_SET] = 0x92f6,  [LABELLING_CLEAR] = 0x1200,
        [LABELLING_REST] = 0x8ee5,  [LABELLING_CODED] = 0xa9a6};
    bench->r[1] = word_make(0x1234, 7);
    bench->r[2] = word_make(0xf775, 0x1a9a);
    for (uint32_t labelling = 0; labelling < COUNT(labels); labelling++) {
        RUN(bench, .bus_a = 1, .bus_b = 2, .labelling = labelling, .literal_label = 0x80f6,
            .result = 3);
        assert_int_equal(bench->r[3], word_make(labels[labelling], 7));
    }
}

static void the_literal_is_signed(void **state) {
    Bench *bench = *state;
    RUN(bench, .literal_label = 5, .literal_value = 1 << 20, .move1 = 1);
    assert_int_equal(bench->r[1], word_make(5, 0xfff00000));
}

static void conditions_choose_the_jump(void **state) {
    Bench *bench = *state;
    static const struct {
        uint32_t condition, match, alu, a_label, a, b_label, b;
        bool holds;
    } cases[] = {
        {CONDITION_NEVER, 0, 0, 0, 0, 0, 0, false},
        {CONDITION_TAG, 0x05, 0, 0x75, 0, 0, 0, true},
        {CONDITION_TAG, 0x78, 0, 0x0d, 0, 0, 0, true},
        {CONDITION_TAG, 0x78, 0, 0x05, 0, 0, 0, false},
        {CONDITION_KIND, 0x75, 0, 0x175, 0, 0, 0, true},
        {CONDITION_KIND, 0x75, 0, 0x65, 0, 0, 0, false},
        {CONDITION_CODE, 0x81, 0, 0x800, 0, 0, 0, true},
        {CONDITION_CODE, 0x81, 0, 0xf7ef, 0, 0, 0, false},
        {CONDITION_MARK, 0, 0, 0x8000, 0, 0, 0, true},
        {CONDITION_BOTH, 2, 0, 2, 0, 0x12, 0, true},
        {CONDITION_BOTH, 2, 0, 2, 0, 3, 0, false},
        {CONDITION_FITS, 0, ALU_ADD, 0, 0x7ffffffe, 0, 1, true},
        {CONDITION_FITS, 0, ALU_ADD, 0, 0x7fffffff, 0, 1, false},
        {CONDITION_FITS, 0, ALU_ADD, 1, 1, 0, 1, false},
        {CONDITION_EQUAL, 0, 0, 1, 9, 2, 9, true},
        {CONDITION_SAME, 0, 0, 1, 9, 0x8001, 9, false},
        {CONDITION_ALIKE, 0, 0, 0x11, 8, 0x11, 9, true},
        {CONDITION_SAME_TAG, 0, 0, 0x11, 8, 0x21, 9, true},
        {CONDITION_LESS, 0, 0, 0, 0xffffffff, 0, 0, true},
        {CONDITION_BELOW, 0, 0, 0, 0xffffffff, 0, 0, false},
        {CONDITION_OVERFLOW, 0, ALU_XOR, 0, 0x80000000, 0, 1, true},
        {CONDITION_OVERFLOW, 0, ALU_ADD, 0, 0x80000000, 0, 1, false},
        {CONDITION_BITS, 0, 0, 1, 6, 1, 9, false},
        {CONDITION_BITS, 0, 0, 0, 6, 0, 4, true},
        {CONDITION_FULL, 0, 0, 0, 0, 0, 0, true},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        for (uint32_t invert = 0; invert < 2; invert++) {
            bench->r[1] = word_make(cases[i].a_label, cases[i].a);
            bench->r[2] = word_make(cases[i].b_label, cases[i].b);
            RUN(bench, .next = 1, .branch = BRANCH_GOTO, .target = 2, .tested = 1, .bus_a = 1,
                .bus_b = 2, .condition = cases[i].condition, .invert = invert,
                .match = cases[i].match, .alu = cases[i].alu);
            assert_int_equal(bench->machine->sequencer.upc, cases[i].holds != invert ? 2 : 1);
        }
}

static void transfers_read_the_old_state(void **state) {
    Bench *bench = *state;
    *machine_cell(bench->machine, 3) = (Cell){word_make(1, 1), word_make(2, 2)};
    bench->r[1] = word_make(8, 3);
    bench->r[SOURCE_H] = word_make(9, 9);
    RUN(bench, .address = 1, .read = 1, .write_head = 1, .bus_x = SOURCE_H, .move1 = 1, .bus_y = 1,
        .move2 = 2);
    assert_int_equal(bench->r[1], word_make(9, 9));
    assert_int_equal(bench->r[2], word_make(8, 3));
    assert_int_equal(bench->r[SOURCE_H], word_make(1, 1));
    assert_int_equal(machine_peek(bench->machine, 3).head, word_make(9, 9));
    assert_int_equal(machine_peek(bench->machine, 3).tail, word_make(2, 2));
}

static void guards_uncover_the_earlier_write(void **state) {
    Bench *bench = *state;
    static const uint32_t winners[] = {30, 20, 10, 11, 11};
    for (uint32_t guards = 0; guards < 5; guards++) {
        for (uint32_t source = 1; source <= 3; source++)
            bench->r[source] = word_make(0, 10 * source);
        RUN(bench, .invert = 1, .branch = BRANCH_GOTO, .bump = 1, .bus_x = 1, .bus_y = 2,
            .bus_a = 3, .move1 = DESTINATION_FREE, .move2 = DESTINATION_FREE,
            .result = DESTINATION_FREE, .guard_result = guards > 0, .guard_move2 = guards > 1,
            .guard_move1 = guards > 2, .guard_memory = guards > 3);
        assert_int_equal(word_value(bench->r[SOURCE_FREE]), winners[guards]);
    }
}

static void a_dispatch_ors_its_index_into_the_base(void **state) {
    Bench *bench = *state;
    static const uint32_t addresses[] = {
        [KEY_TAG] = 0x10b, [KEY_KIND] = 0x13b, [KEY_CODE] = 0x127, [KEY_VALUE] = 0x115};
    bench->r[1] = word_make(0xe7a, 0xd4);
    for (uint32_t key = 0; key < 4; key++) {
        run(bench, (Microword){.flow = FLOW_DISPATCH,
                               .next = 0x101,
                               .index_source = 1,
                               .index_key = key,
                               .index_top = 5});
        assert_int_equal(bench->machine->sequencer.upc, addresses[key]);
    }
}

static void assert_halts(Bench *bench, Microword word, uint32_t code) {
    word.literal_value = 99;
    word.move1 = 1;
    bench->r[1] = 0;
    uint32_t depth = bench->machine->sequencer.depth;
    assert_int_equal(run(bench, word), STOP_HALTED);
    assert_int_equal(bench->machine->halt_code, code);
    assert_int_equal(word_value(bench->r[1]), 99);
    assert_int_equal(bench->machine->sequencer.upc, 0);
    assert_int_equal(bench->machine->sequencer.depth, depth);
}

static void a_halt_stops_only_the_sequencer(void **state) {
    Bench *bench = *state;
    Microword call = {.invert = 1, .branch = BRANCH_CALL, .target = 5, .next = 6};
    assert_halts(bench, (Microword){.next = 77}, 77);
    assert_halts(bench, (Microword){.flow = FLOW_RETURN}, HALT_STACK_EMPTY);
    assert_halts(bench, (Microword){.next = 77, .read = 1}, HALT_BAD_ADDRESS);
    for (int depth = 0; depth < STACK_DEPTH; depth++)
        assert_int_equal(run(bench, call), STOP_AT_CYCLE);
    assert_halts(bench, call, HALT_STACK_FULL);
    run(bench, (Microword){.flow = FLOW_RETURN});
    assert_int_equal(bench->machine->sequencer.upc, 6);

    RUN(bench, .next = STORE_SIZE - 1);
    assert_int_equal(step_run(bench->machine, UINT64_MAX), STOP_HALTED);
    assert_int_equal(bench->machine->halt_code, HALT_NO_MICROWORD);
}

static void an_access_waits_before_anything_happens(void **state) {
    Bench *bench = *state;
    bench->machine->mem_wait = 2;
    for (int cycle = 1; cycle <= 3; cycle++) {
        RUN(bench, .next = 1, .read = 1, .bump = 1);
        assert_int_equal(bench->machine->sequencer.upc, cycle == 3);
        assert_int_equal(word_value(bench->r[SOURCE_FREE]), cycle == 3);
    }
    RUN(bench, .invert = 1, .branch = BRANCH_GOTO, .target = 2, .read = 1, .guard_memory = 1);
    assert_int_equal(bench->machine->sequencer.upc, 2);
}

static void a_port_that_is_not_ready_costs_no_cycle(void **state) {
    Bench *bench = *state;
    Machine *machine = bench->machine;
    bench->words[0] = (Microword){.flow = FLOW_GOTO, .alu = ALU_INPUT, .result = DESTINATION_OUT};
    machine_feed(machine, "\xff!", 2);
    assert_int_equal(step_run(machine, UINT64_MAX), STOP_INPUT_WANTED);
    assert_int_equal(machine->cycles, 2);
    machine->ports.input_ended = true;
    assert_int_equal(step_run(machine, UINT64_MAX), STOP_OUTPUT_FULL);
    assert_int_equal(machine->cycles, PORT_BUFFER_SIZE);
    assert_int_equal(word_value(machine->ports.output[0]), 255);
    assert_int_equal(word_value(machine->ports.output[2]), UINT32_MAX);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_alu_makes_values),
        TEST(the_alu_makes_labels),
        TEST(the_literal_is_signed),
        TEST(conditions_choose_the_jump),
        TEST(transfers_read_the_old_state),
        TEST(guards_uncover_the_earlier_write),
        TEST(a_dispatch_ors_its_index_into_the_base),
        TEST(a_halt_stops_only_the_sequencer),
        TEST(an_access_waits_before_anything_happens),
        TEST(a_port_that_is_not_ready_costs_no_cycle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// The machine of docs/machine.md, without its two memories. skim_system adds them.
//
// Everything changes on the rising edge of `clock`. `reset` is synchronous. The other outputs
// describe the clock that the coming edge will end:
//
//   run           Low freezes the machine, with no strobe, handshake or count.
//   counted       This clock is a cycle: a word completes, or waits for the heap.
//   completes     The word at the micro-PC takes effect.
//   store_*       `store_word` must be the word at the micro-PC. `store_address` is the next one,
//                 to read as this word completes.
//   heap_request  The word accesses the heap, at a bad address too, and waits for `heap_ready`.
//   heap_read, heap_write_*
//                 Strobes, only as the word completes and only below `cells`. The cell's old
//                 contents are due on `heap_read_*` in the next clock, and need not stay.
//   input_*, output_*
//                 A datum passes when valid and ready are both high. That is after the word's wait
//                 states, but no clock counts while a port that it needs is not ready, so
//                 `input_valid` and `output_ready` must not wait for the core. `input_end`,
//                 with `input_valid`, reads as -1.
//   trace_*       The state, and the condition of the word at the micro-PC. Source n is at bit
//                 48 n of `trace_registers`, with zeros for K. Stack entry n is at bit 13 n of
//                 `trace_stack`; those from `trace_depth` up mean nothing.
//
// Only microwords can set the registers and the sequencer. To resume a snapshot, put a set-up word
// at the micro-PC, run it for a cycle, and so on; then load the real store and heap. Words that
// read a cell and move H and T fill the registers, calls fill the stack, and a goto ends it.
`default_nettype none
`include "skim_microword.vh"

module skim_core (
    input  wire        clock,
    input  wire        reset,
    input  wire        run,
    output wire        counted,
    output wire        completes,
    output wire        halted,
    output wire [12:0] halt_code,

    output wire [12:0]                store_address,
    input  wire [`MICROWORD_BITS-1:0] store_word,

    input  wire [30:0] cells,
    output wire        heap_request,
    input  wire        heap_ready,
    output wire [29:0] heap_address,
    output wire        heap_read,
    output wire        heap_write_head,
    output wire        heap_write_tail,
    output wire [47:0] heap_head,
    output wire [47:0] heap_tail,
    input  wire [47:0] heap_read_head,
    input  wire [47:0] heap_read_tail,

    input  wire        input_valid,
    output wire        input_ready,
    input  wire [7:0]  input_byte,
    input  wire        input_end,

    output wire        output_valid,
    input  wire        output_ready,
    output wire [47:0] output_word,

    output wire [12:0]                trace_upc,
    output wire [16*48-1:0]           trace_registers,
    output wire [31:0]                trace_limit,
    output wire [`STACK_DEPTH*13-1:0] trace_stack,
    output wire [2:0]                 trace_depth,
    output wire                       trace_condition
);
    wire [`MICROWORD_BITS-1:0] word = store_word;

    wire [47:0] a, b, x, y, result;
    wire [31:0] address, free, limit;
    wire [15:0] tested;
    wire [7:0]  key;
    wire        condition;

    // Pairs, as skim_outcome explains. First, what the guards let through.
    wire [1:0] do_memory = {!word[`FIELD_GUARD_MEMORY], 1'b1};
    wire [1:0] do_result = {!word[`FIELD_GUARD_RESULT], 1'b1};
    wire [1:0] do_move1  = {!word[`FIELD_GUARD_MOVE1], 1'b1};
    wire [1:0] do_move2  = {!word[`FIELD_GUARD_MOVE2], 1'b1};

    wire names_heap  = word[`FIELD_READ] || word[`FIELD_WRITE_HEAD] || word[`FIELD_WRITE_TAIL];
    wire names_input = word[`FIELD_ALU] == `ALU_INPUT;
    wire in_heap     = address < {1'b0, cells};

    wire [1:0] accesses     = do_memory & {2{names_heap}};
    wire [1:0] takes_input  = do_result & {2{names_input}};
    wire [1:0] gives_output = do_result & {2{word[`FIELD_RESULT] == `DESTINATION_OUT}};

    wire [1:0] active       = {2{run && !reset && !halted}};
    wire [1:0] heap_holds   = accesses & {2{!heap_ready}};
    wire [1:0] input_holds  = takes_input & {2{!input_valid}};
    wire [1:0] output_holds = gives_output & {2{!output_ready}};
    wire [1:0] counts       = active & ~input_holds & ~output_holds;
    wire [1:0] goes         = counts & ~heap_holds;

    wire strobe;

    skim_outcome if_completes (condition, goes, completes);
    skim_outcome if_counted   (condition, counts, counted);
    skim_outcome if_request   (condition, counts & accesses, heap_request);
    skim_outcome if_strobe    (condition, goes & do_memory & {2{in_heap}}, strobe);
    skim_outcome if_input     (condition, active & takes_input & ~heap_holds & ~output_holds,
                               input_ready);
    skim_outcome if_output    (condition, active & gives_output & ~heap_holds & ~input_holds,
                               output_valid);

    assign output_word = result;

    // A cancelled input reads as 0. Only the heap can see that, so the registers need not wait.
    wire        drops_input = condition && word[`FIELD_GUARD_RESULT] && names_input;
    wire [47:0] stored      = {drops_input ? 32'd0 : result[`WORD_VALUE], result[`WORD_LABEL]};

    assign heap_address    = address[29:0];
    assign heap_read       = strobe && word[`FIELD_READ];
    assign heap_write_head = strobe && word[`FIELD_WRITE_HEAD];
    assign heap_write_tail = strobe && word[`FIELD_WRITE_TAIL];
    assign heap_head       = word[`FIELD_HEAD_FROM_ALU] ? stored : x;
    assign heap_tail       = word[`FIELD_TAIL_FROM_ALU] ? stored : y;

    assign trace_limit     = limit;
    assign trace_condition = condition;

    wire [13*48-1:0] registers;
    wire [47:0]      head, tail;

    assign trace_registers = {tail, head, registers, 48'd0};

    skim_sources sources (
        .literal_label(word[`FIELD_LITERAL_LABEL]),
        .literal_value(word[`FIELD_LITERAL_VALUE]),
        .registers(registers), .head(head), .tail(tail),
        .a_source(word[`FIELD_BUS_A]), .a(a),
        .b_source(word[`FIELD_BUS_B]), .b(b),
        .x_source(word[`FIELD_BUS_X]), .x(x),
        .y_source(word[`FIELD_BUS_Y]), .y(y),
        .address_source(word[`FIELD_ADDRESS]), .address(address),
        .tested_source(word[`FIELD_TESTED]), .tested(tested),
        .index_source(word[`FIELD_INDEX_SOURCE]), .index_key(word[`FIELD_INDEX_KEY]), .key(key),
        .free(free)
    );

    skim_alu alu (
        .operation(word[`FIELD_ALU]),
        .labelling(word[`FIELD_LABELLING]),
        .literal_label(word[`FIELD_LITERAL_LABEL]),
        .a(a), .b(b),
        .input_byte(input_byte), .input_end(input_end),
        .result(result)
    );

    skim_condition test (
        .kind(word[`FIELD_CONDITION]),
        .invert(word[`FIELD_INVERT]),
        .match(word[`FIELD_MATCH]),
        .tested(tested), .a(a), .b(b), .adds(word[`FIELD_ALU] == `ALU_ADD),
        .free(free), .limit(limit),
        .condition(condition)
    );

    skim_registers register_file (
        .clock(clock), .reset(reset), .condition(condition), .goes(goes),
        .bump(do_memory & {2{word[`FIELD_BUMP]}}),
        .do_move1(do_move1), .move1_destination(word[`FIELD_MOVE1]),
        .move1(word[`FIELD_MOVE1_FROM_A] ? a : x),
        .do_move2(do_move2), .move2_destination(word[`FIELD_MOVE2]),
        .move2(word[`FIELD_MOVE2_FROM_B] ? b : y),
        .do_result(do_result), .result_destination(word[`FIELD_RESULT]),
        .result(result),
        .registers(registers), .limit(limit)
    );

    skim_last_cell last_cell (
        .clock(clock), .reset(reset),
        .read(heap_read), .read_head(heap_read_head), .read_tail(heap_read_tail),
        .head(head), .tail(tail)
    );

    skim_sequencer sequencer (
        .clock(clock), .reset(reset), .condition(condition), .goes(goes),
        .flow(word[`FIELD_FLOW]), .next(word[`FIELD_NEXT]),
        .branch(word[`FIELD_BRANCH]), .target(word[`FIELD_TARGET]),
        .index_top(word[`FIELD_INDEX_TOP]), .key(key),
        .bad_address(accesses & {2{!in_heap}}),
        .successor(store_address), .upc(trace_upc), .stack(trace_stack), .depth(trace_depth),
        .halted(halted), .halt_code(halt_code)
    );
endmodule

`default_nettype wire

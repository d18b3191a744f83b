// The system with small memories, on the pins of an iCE40 HX8K. The load port and the settings are
// wider than the chip, so they share a shift register. The other pins pass through flip-flops, so
// the clock reported covers the paths from and to the ports too. That delays the handshakes: this
// top level is for measuring, and a board would put its own host logic in place of it.
`default_nettype none
`include "skim_microword.vh"

module skim_hx8k (
    input  wire        clock,
    input  wire        reset,
    input  wire        run,
    output reg         counted,
    output reg         halted,
    output reg  [12:0] halt_code,

    // Shifts in {cells, mem_wait, load_address, load_data}, top bit first. Two clocks after
    // `load_read` the cell takes the place of `load_data`'s low bits, to be shifted out.
    input  wire        shift,
    input  wire        shift_in,
    output wire        shift_out,
    input  wire        load_store,
    input  wire        load_cell,
    input  wire        load_read,

    input  wire        input_valid,
    output reg         input_ready,
    input  wire [7:0]  input_byte,
    input  wire        input_end,

    output reg         output_valid,
    input  wire        output_ready,
    output reg  [47:0] output_word
);
    localparam SHIFT_BITS = 31 + 10 + 30 + `MICROWORD_BITS;

    reg  [SHIFT_BITS-1:0]      shifted_q;
    wire [30:0]                cells;
    wire [9:0]                 mem_wait;
    wire [29:0]                load_address;
    wire [`MICROWORD_BITS-1:0] load_data;
    wire [95:0]                load_read_cell;
    reg                        cell_due_q;

    always @(posedge clock) begin
        if (shift) shifted_q <= {shifted_q[SHIFT_BITS-2:0], shift_in};
        else if (cell_due_q) shifted_q[95:0] <= load_read_cell;
    end

    assign {cells, mem_wait, load_address, load_data} = shifted_q;
    assign shift_out = shifted_q[95];

    reg         reset_q, run_q, load_store_q, load_cell_q, load_read_q;
    reg         input_valid_q, input_end_q, output_ready_q;
    reg  [7:0]  input_byte_q;
    wire        counted_d, halted_d, input_ready_d, output_valid_d;
    wire [12:0] halt_code_d;
    wire [47:0] output_word_d;

    always @(posedge clock) begin
        {reset_q, run_q, output_ready_q}           <= {reset, run, output_ready};
        {load_store_q, load_cell_q, load_read_q}   <= {load_store, load_cell, load_read};
        {input_valid_q, input_byte_q, input_end_q} <= {input_valid, input_byte, input_end};

        {counted, halted, halt_code}  <= {counted_d, halted_d, halt_code_d};
        {input_ready, cell_due_q}     <= {input_ready_d, load_read_q};
        {output_valid, output_word}   <= {output_valid_d, output_word_d};
    end

    /* verilator lint_off PINMISSING */
    skim_system #(.STORE_BITS(8), .HEAP_BITS(8)) system (
        .clock(clock), .reset(reset_q), .run(run_q), .cells(cells), .mem_wait(mem_wait),
        .counted(counted_d), .halted(halted_d), .halt_code(halt_code_d),
        .load_store(load_store_q), .load_cell(load_cell_q), .load_read(load_read_q),
        .load_address(load_address), .load_data(load_data), .load_read_cell(load_read_cell),
        .outside_head(48'd0), .outside_tail(48'd0),
        .input_valid(input_valid_q), .input_ready(input_ready_d),
        .input_byte(input_byte_q), .input_end(input_end_q),
        .output_valid(output_valid_d), .output_ready(output_ready_q), .output_word(output_word_d)
    );
    /* verilator lint_on PINMISSING */
endmodule

`default_nettype wire

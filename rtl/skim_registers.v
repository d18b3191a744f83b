// r1 to r12, `free` and `limit`. Of several writes to one register the last wins: bump, move 1,
// move 2, result. The two-bit signals are skim_outcome's pairs.
//
// A register keeps its word by choosing it again, not by a clock enable. An iCE40 tile has one
// enable for its eight flip-flops, which would gather each register where the buses need each bit
// gathered, and the chip could not be routed in good time.
`default_nettype none
`include "skim_microword.vh"

module skim_registers (
    input  wire        clock,
    input  wire        reset,
    input  wire        condition,
    input  wire [1:0]  goes,

    input  wire [1:0]  bump,
    input  wire [1:0]  do_move1,
    input  wire [3:0]  move1_destination,
    input  wire [47:0] move1,
    input  wire [1:0]  do_move2,
    input  wire [3:0]  move2_destination,
    input  wire [47:0] move2,
    input  wire [1:0]  do_result,
    input  wire [3:0]  result_destination,
    input  wire [47:0] result,

    output wire [13*48-1:0] registers,
    output wire [31:0]      limit
);
    // Each register chooses among move 1, move 2, what it keeps and the result, in that order.
    // Bit n of `high` and bit n of `odd` make the choice for destination n.
    wire [2*16-1:0] odd_pair, high_pair;
    wire [15:0]     odd, high;

    genvar holds, n;
    generate
        for (holds = 0; holds < 2; holds = holds + 1) begin : outcome
            wire [15:0] by_move1  = {15'd0, goes[holds] && do_move1[holds]} << move1_destination;
            wire [15:0] by_move2  = {15'd0, goes[holds] && do_move2[holds]} << move2_destination;
            wire [15:0] by_result = {15'd0, goes[holds] && do_result[holds]} << result_destination;

            assign odd_pair[16*holds +: 16]  = by_result | by_move2;
            assign high_pair[16*holds +: 16] = by_result | ~(by_move1 | by_move2);
        end
    endgenerate

    skim_outcome #(.WIDTH(16)) if_odd  (condition, odd_pair, odd);
    skim_outcome #(.WIDTH(16)) if_high (condition, high_pair, high);

    wire bumps = goes[condition] && bump[condition];

    generate
        for (n = 0; n < 13; n = n + 1) begin : register
            localparam [3:0] NUMBER = `DESTINATION_R1 + n;

            reg  [47:0] word_q;
            wire [47:0] word_d;
            wire [1:0]  choice = {high[NUMBER], odd[NUMBER]};
            wire [47:0] bumped = {word_q[`WORD_VALUE] + 32'd1, word_q[`WORD_LABEL]};
            wire [47:0] kept   = NUMBER == `DESTINATION_FREE && bumps ? bumped : word_q;

            skim_select_four write (move1, move2, kept, result, choice, word_d);

            always @(posedge clock) word_q <= reset ? 48'd0 : word_d;

            assign registers[48*n +: 48] = word_q;
        end
    endgenerate

    reg  [31:0] limit_q;
    wire [1:0]  limit_written = do_result & {2{result_destination == `DESTINATION_LIMIT}};
    wire        limit_changes;

    skim_outcome if_limit (condition, goes & limit_written | {2{reset}}, limit_changes);

    always @(posedge clock) if (limit_changes) limit_q <= reset ? 32'd0 : result[`WORD_VALUE];

    assign limit = limit_q;
endmodule

`default_nettype wire

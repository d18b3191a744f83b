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
    genvar n;
    generate
        for (n = 0; n < 13; n = n + 1) begin : register
            localparam [3:0] NUMBER  = `DESTINATION_R1 + n;
            localparam       IS_FREE = NUMBER == `DESTINATION_FREE;

            reg [47:0] word_q;

            wire [1:0] by_bump   = goes & bump & {2{IS_FREE}};
            wire [1:0] by_move1  = goes & do_move1 & {2{move1_destination == NUMBER}};
            wire [1:0] by_move2  = goes & do_move2 & {2{move2_destination == NUMBER}};
            wire [1:0] by_result = goes & do_result & {2{result_destination == NUMBER}};

            wire [1:0] choice; // 0 move 1, 1 move 2, 2 what is kept, 3 the result

            skim_outcome if_odd  (condition, by_result | by_move2, choice[0]);
            skim_outcome if_high (condition, by_result | ~(by_move1 | by_move2), choice[1]);

            wire [47:0] bumped = {word_q[`WORD_VALUE] + 32'd1, word_q[`WORD_LABEL]};
            wire [47:0] kept   = by_bump[condition] ? bumped : word_q;
            wire [47:0] word_d;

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

// r1 to r12, `free` and `limit`. Of several writes to one register the last wins: bump, move 1,
// move 2, result.
`default_nettype none
`include "skim_microword.vh"

module skim_registers (
    input  wire        clock,
    input  wire        reset,
    input  wire        completes,

    input  wire        bump,
    input  wire        do_move1,
    input  wire [3:0]  move1_destination,
    input  wire [47:0] move1,
    input  wire        do_move2,
    input  wire [3:0]  move2_destination,
    input  wire [47:0] move2,
    input  wire        do_result,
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

            wire takes_move1  = do_move1 && move1_destination == NUMBER;
            wire takes_move2  = do_move2 && move2_destination == NUMBER;
            wire takes_result = do_result && result_destination == NUMBER;
            wire written      = takes_result || takes_move2 || takes_move1 || (IS_FREE && bump);

            wire [47:0] bumped = {word_q[`WORD_VALUE] + 32'd1, word_q[`WORD_LABEL]};
            wire [47:0] word_d = takes_result            ? result :
                                 takes_move2             ? move2 :
                                 takes_move1 || !IS_FREE ? move1 : bumped;

            always @(posedge clock) begin
                if (reset) word_q <= 48'd0;
                else if (completes && written) word_q <= word_d;
            end

            assign registers[48*n +: 48] = word_q;
        end
    endgenerate

    reg [31:0] limit_q;
    wire limit_written = do_result && result_destination == `DESTINATION_LIMIT;

    always @(posedge clock) begin
        if (reset) limit_q <= 32'd0;
        else if (completes && limit_written) limit_q <= result[`WORD_VALUE];
    end

    assign limit = limit_q;
endmodule

`default_nettype wire

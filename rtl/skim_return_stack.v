// The return stack. The sequencer never pushes on a full one, or pops an empty one.
`default_nettype none
`include "skim_microword.vh"

module skim_return_stack (
    input  wire        clock,
    input  wire        reset,

    input  wire        push,
    input  wire [12:0] pushed,
    input  wire        pop,

    output wire [12:0]                top,
    output wire [`STACK_DEPTH*13-1:0] entries,
    output wire [2:0]                 depth
);
    reg  [2:0]  depth_q;
    wire [2:0]  below   = depth_q - 3'd1;
    wire [2:0]  depth_d = push ? depth_q + 3'd1 : pop ? below : depth_q;
    wire [12:0] entry[0:`STACK_DEPTH-1];

    always @(posedge clock) depth_q <= reset ? 3'd0 : depth_d;

    genvar n;
    generate
        for (n = 0; n < `STACK_DEPTH; n = n + 1) begin : level
            reg [12:0] address_q;

            always @(posedge clock) begin
                if (reset) address_q <= 13'd0;
                else if (push && depth_q == n) address_q <= pushed;
            end

            assign entry[n]            = address_q;
            assign entries[13*n +: 13] = address_q;
        end
    endgenerate

    assign top   = entry[below[1:0]];
    assign depth = depth_q;
endmodule

`default_nettype wire

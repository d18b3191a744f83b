// Makes each heap access wait `mem_wait` cycles.
`default_nettype none

module skim_wait_states (
    input  wire       clock,
    input  wire       reset,
    input  wire [9:0] mem_wait,

    input  wire       request,
    input  wire       completes,
    output wire       ready,
    output wire [9:0] waited
);
    reg  [9:0] waited_q;
    wire [9:0] waited_d = completes ? 10'd0 : request && !ready ? waited_q + 10'd1 : waited_q;

    always @(posedge clock) waited_q <= reset ? 10'd0 : waited_d;

    assign ready  = waited_q >= mem_wait;
    assign waited = waited_q;
endmodule

`default_nettype wire

// The micro-PC, the return stack and the halts. Both successors of a word are worked out while its
// condition is, which then only chooses. The two-bit signals are skim_outcome's pairs.
`default_nettype none
`include "skim_microword.vh"

module skim_sequencer (
    input  wire        clock,
    input  wire        reset,
    input  wire        condition,
    input  wire [1:0]  goes,

    input  wire [1:0]  flow,
    input  wire [12:0] next,
    input  wire [1:0]  branch,
    input  wire [12:0] target,
    input  wire [2:0]  index_top,
    input  wire [7:0]  key,
    input  wire [1:0]  bad_address,

    output wire [12:0]                successor, // unless the word halts
    output wire [12:0]                upc,
    output wire [`STACK_DEPTH*13-1:0] stack,
    output wire [2:0]                 depth,
    output wire                       halted,
    output wire [12:0]                halt_code
);
    reg [12:0] upc_q, halt_code_q;
    reg        halted_q;

    wire [12:0] top;
    wire [12:0] index = {5'd0, key & ~(8'hfe << index_top)};

    wire [12:0] if_false = flow == `FLOW_RETURN       ? top :
                           flow == `FLOW_DISPATCH     ? next | index : next;
    wire [12:0] if_true  = branch == `BRANCH_RETURN   ? top :
                           branch == `BRANCH_DISPATCH ? target | index : target;

    wire [1:0] calls   = {branch == `BRANCH_CALL, 1'b0};
    wire [1:0] returns = {branch == `BRANCH_RETURN, flow == `FLOW_RETURN};
    wire [1:0] stops   = {1'b0, flow == `FLOW_HALT};

    wire [1:0] underflows = returns & {2{depth == 3'd0}};
    wire [1:0] overflows  = calls & {2{depth == `STACK_DEPTH}};
    wire [1:0] halts      = bad_address | underflows | overflows | stops;

    wire halting, jumps, push, pop;

    skim_outcome if_halting (condition, goes & halts, halting);
    skim_outcome if_jumps   (condition, goes & ~halts, jumps);
    skim_outcome if_push    (condition, goes & ~halts & calls, push);
    skim_outcome if_pop     (condition, goes & ~halts & returns, pop);

    wire [12:0] halt_code_d = bad_address[condition] ? `HALT_BAD_ADDRESS :
                              underflows[condition]  ? `HALT_STACK_EMPTY :
                              overflows[condition]   ? `HALT_STACK_FULL : next;

    always @(posedge clock) begin
        if (reset) begin
            upc_q       <= 13'd0;
            halted_q    <= 1'b0;
            halt_code_q <= 13'd0;
        end else begin
            if (jumps) upc_q <= successor;
            if (halting) begin
                halted_q    <= 1'b1;
                halt_code_q <= halt_code_d;
            end
        end
    end

    skim_return_stack return_stack (
        .clock(clock), .reset(reset),
        .push(push), .pushed(next), .pop(pop),
        .top(top), .entries(stack), .depth(depth)
    );

    assign successor = condition ? if_true : if_false;
    assign upc       = upc_q;
    assign halted    = halted_q;
    assign halt_code = halt_code_q;
endmodule

`default_nettype wire

// The micro-PC, the return stack and the halts. Both successors of a word are worked out while its
// condition is, which then only chooses.
`default_nettype none
`include "skim_microword.vh"

module skim_sequencer (
    input  wire        clock,
    input  wire        reset,
    input  wire        completes,

    input  wire [1:0]  flow,
    input  wire [12:0] next,
    input  wire [1:0]  branch,
    input  wire [12:0] target,
    input  wire [2:0]  index_top,
    input  wire [7:0]  key,
    input  wire        condition,
    input  wire        bad_address,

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

    wire calls   = condition && branch == `BRANCH_CALL;
    wire returns = condition ? branch == `BRANCH_RETURN : flow == `FLOW_RETURN;
    wire stops   = !condition && flow == `FLOW_HALT;

    wire underflows = returns && depth == 3'd0;
    wire overflows  = calls && depth == `STACK_DEPTH;
    wire halts      = bad_address || underflows || overflows || stops;
    wire jumps      = completes && !halts;

    wire [12:0] halt_code_d = bad_address ? `HALT_BAD_ADDRESS :
                              underflows  ? `HALT_STACK_EMPTY :
                              overflows   ? `HALT_STACK_FULL : next;

    always @(posedge clock) begin
        if (reset) begin
            upc_q       <= 13'd0;
            halted_q    <= 1'b0;
            halt_code_q <= 13'd0;
        end else begin
            if (jumps) upc_q <= successor;
            if (completes && halts) begin
                halted_q    <= 1'b1;
                halt_code_q <= halt_code_d;
            end
        end
    end

    skim_return_stack return_stack (
        .clock(clock), .reset(reset),
        .push(jumps && calls), .pushed(next), .pop(jumps && returns),
        .top(top), .entries(stack), .depth(depth)
    );

    assign successor = condition ? if_true : if_false;
    assign upc       = upc_q;
    assign halted    = halted_q;
    assign halt_code = halt_code_q;
endmodule

`default_nettype wire

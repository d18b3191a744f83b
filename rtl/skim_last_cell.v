// H and T. In the clock after a read they are the RAM's output, and from then on a copy of it: a
// RAM's output cannot be reset, and the load port reads through it too.
`default_nettype none

module skim_last_cell (
    input  wire        clock,
    input  wire        reset,

    input  wire        read,
    input  wire [47:0] read_head,
    input  wire [47:0] read_tail,

    output wire [47:0] head,
    output wire [47:0] tail
);
    reg        fresh_q;
    reg [47:0] head_q, tail_q;

    assign head = fresh_q ? read_head : head_q;
    assign tail = fresh_q ? read_tail : tail_q;

    always @(posedge clock) begin
        fresh_q <= !reset && read;
        head_q  <= reset ? 48'd0 : head;
        tail_q  <= reset ? 48'd0 : tail;
    end
endmodule

`default_nettype wire

// A link in a multiplexer's chain: one LUT a bit, which synthesis must leave as it is. The chain
// starts as copies of the number's low bit. The link whose turn it is uses that bit to choose one
// of its two words, and the others pass on what they get. So a LUT serves two words, where a tool
// left to itself serves about one and a half.
`default_nettype none

(* keep_hierarchy *)
module skim_select_link #(
    parameter TURN = 1'b1 // the level of `turn` that means this link
) (
    input  wire        turn,
    input  wire [47:0] even,
    input  wire [47:0] odd,
    input  wire [47:0] in,
    output wire [47:0] out
);
    assign out = turn == TURN ? in & odd | ~in & even : in;
endmodule

`default_nettype wire

// The condition ends the longest path, so what depends on it is worked out beforehand as a pair:
// the low half for a false condition and the high half for a true one. This picks one, in a single
// LUT a bit that synthesis must leave last.
`default_nettype none

(* keep_hierarchy *)
module skim_outcome #(
    parameter WIDTH = 1
) (
    input  wire               condition,
    input  wire [2*WIDTH-1:0] pair,
    output wire [WIDTH-1:0]   chosen
);
    assign chosen = condition ? pair[WIDTH +: WIDTH] : pair[0 +: WIDTH];
endmodule

`default_nettype wire

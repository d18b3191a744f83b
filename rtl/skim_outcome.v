// The condition ends the longest path, so what depends on it is worked out beforehand as a pair:
// bit 0 for a false condition and bit 1 for a true one. This picks one, in a single LUT that
// synthesis must leave last.
`default_nettype none

(* keep_hierarchy *)
module skim_outcome (
    input  wire       condition,
    input  wire [1:0] pair,
    output wire       chosen
);
    assign chosen = condition ? pair[1] : pair[0];
endmodule

`default_nettype wire

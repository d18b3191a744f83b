// A link of skim_select: one LUT a bit, which synthesis must leave as it is.
`default_nettype none

(* keep_hierarchy *)
module skim_select_link #(
    parameter WIDTH = 48
) (
    input  wire             named,
    input  wire [WIDTH-1:0] even,
    input  wire [WIDTH-1:0] odd,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
    assign out = named ? in & odd | ~in & even : in;
endmodule

`default_nettype wire

// Chooses one of four words, in two LUTs a bit. Words 2 and 3 pass through only the second.
`default_nettype none

module skim_select_four (
    input  wire [47:0] word0,
    input  wire [47:0] word1,
    input  wire [47:0] word2,
    input  wire [47:0] word3,
    input  wire [1:0]  number,
    output wire [47:0] chosen
);
    wire [47:0] passed;

    skim_select_link #(.TURN(1'b0)) low (
        .turn(number[1]), .even(word0), .odd(word1), .in({48{number[0]}}), .out(passed)
    );
    skim_select_link #(.TURN(1'b1)) high (
        .turn(number[1]), .even(word2), .odd(word3), .in(passed), .out(chosen)
    );
endmodule

`default_nettype wire

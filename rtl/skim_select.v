// Chooses one of sixteen words, in nine four-input LUTs a bit where a tool left to itself takes
// eleven and far more wire. Each half is a chain of four links, which starts as copies of the
// number's low bit. The link whose pair is named uses that bit to choose; the others pass it on.
`default_nettype none

module skim_select #(
    parameter WIDTH = 48
) (
    input  wire [16*WIDTH-1:0] words,
    input  wire [3:0]          number,
    output wire [WIDTH-1:0]    chosen
);
    wire [WIDTH-1:0] found[0:1];

    genvar half, pair;
    generate
        for (half = 0; half < 2; half = half + 1) begin : chain
            wire [WIDTH-1:0] passed[0:4] /* verilator split_var */;

            assign passed[0]  = {WIDTH{number[0]}};
            assign found[half] = passed[4];
            for (pair = 0; pair < 4; pair = pair + 1) begin : links
                skim_select_link #(.WIDTH(WIDTH)) link (
                    .named(number[2:1] == pair),
                    .even(words[(8*half + 2*pair) * WIDTH +: WIDTH]),
                    .odd(words[(8*half + 2*pair + 1) * WIDTH +: WIDTH]),
                    .in(passed[pair]), .out(passed[pair+1])
                );
            end
        end
    endgenerate

    assign chosen = number[3] ? found[1] : found[0];
endmodule

`default_nettype wire

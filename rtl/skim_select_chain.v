// Chooses one of sixteen words cheaply: eight LUTs a bit, eight deep.
`default_nettype none

module skim_select_chain (
    input  wire [16*48-1:0] words,
    input  wire [3:0]       number,
    output wire [47:0]      chosen
);
    wire [47:0] passed[0:8] /* verilator split_var */;

    assign passed[0] = {48{number[0]}};
    assign chosen    = passed[8];

    genvar n;
    generate
        for (n = 0; n < 8; n = n + 1) begin : pair
            skim_select_link link (
                .turn(number[3:1] == n),
                .even(words[96*n +: 48]), .odd(words[96*n + 48 +: 48]),
                .in(passed[n]), .out(passed[n+1])
            );
        end
    endgenerate
endmodule

`default_nettype wire

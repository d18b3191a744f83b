// Chooses one of sixteen words quickly: ten LUTs a bit, four deep.
`default_nettype none

module skim_select_tree (
    input  wire [16*48-1:0] words,
    input  wire [3:0]       number,
    output wire [47:0]      chosen
);
    wire [47:0] found[0:3] /* verilator split_var */;

    genvar n;
    generate
        for (n = 0; n < 16; n = n + 4) begin : quarter
            skim_select_four leaf (
                .word0(words[48*n +: 48]),       .word1(words[48*(n + 1) +: 48]),
                .word2(words[48*(n + 2) +: 48]), .word3(words[48*(n + 3) +: 48]),
                .number(number[1:0]), .chosen(found[n/4])
            );
        end
    endgenerate

    skim_select_four root (found[0], found[1], found[2], found[3], number[3:2], chosen);
endmodule

`default_nettype wire

// The microword's condition. The guards and the next micro-PC all wait for it. It is mapped by
// itself, so that synthesis makes it as fast as it can be, and not merely as fast as the ALU.
`default_nettype none
`include "skim_microword.vh"

(* keep_hierarchy *)
module skim_condition (
    input  wire [3:0]  kind,
    input  wire        invert,
    input  wire [7:0]  match,

    input  wire [15:0] tested,
    input  wire [47:0] a,
    input  wire [47:0] b,
    input  wire        adds,
    input  wire [31:0] free,
    input  wire [31:0] limit,

    output wire        condition
);
    function tag_matches(input [3:0] tag, input [7:0] pattern);
        tag_matches = ((tag ^ pattern[3:0]) & ~pattern[7:4]) == 4'd0;
    endfunction

    wire [31:0] a_value = a[`WORD_VALUE];
    wire [31:0] b_value = b[`WORD_VALUE];

    wire both  = tag_matches(a[`WORD_TAG], match) && tag_matches(b[`WORD_TAG], match);
    wire equal = a_value == b_value;
    wire alike = a[`WORD_LABEL] == b[`WORD_LABEL];

    // One carry chain, not the ALU's, serves all that need one: only an overflow can ask it to add.
    wire        adding = adds && (kind == `CONDITION_FITS || kind == `CONDITION_OVERFLOW);
    wire [31:0] addend = adding ? b_value : ~b_value;
    wire [32:0] sum    = {1'b0, a_value} + {1'b0, addend} + {32'd0, !adding};

    wire below    = sum >> 32 == 33'd0;
    wire less     = below ^ a_value[31] ^ b_value[31];
    wire overflow = a_value[31] == addend[31] && sum[31] != a_value[31];

    reg holds;
    always @* begin
        case (kind)
            `CONDITION_NEVER:    holds = 1'b0;
            `CONDITION_TAG:      holds = tag_matches(tested[`WORD_TAG], match);
            `CONDITION_KIND:     holds = tested[`WORD_KIND] == match;
            `CONDITION_CODE:     holds = |(tested[`WORD_CODE] & {3'd0, match});
            `CONDITION_MARK:     holds = tested[`WORD_MARK];
            `CONDITION_BOTH:     holds = both;
            `CONDITION_FITS:     holds = both && !overflow;
            `CONDITION_EQUAL:    holds = equal;
            `CONDITION_SAME:     holds = equal && alike;
            `CONDITION_ALIKE:    holds = alike;
            `CONDITION_SAME_TAG: holds = a[`WORD_TAG] == b[`WORD_TAG];
            `CONDITION_LESS:     holds = less;
            `CONDITION_BELOW:    holds = below;
            `CONDITION_OVERFLOW: holds = overflow;
            `CONDITION_BITS:     holds = |(a_value & b_value);
            `CONDITION_FULL:     holds = free >= limit;
        endcase
    end

    assign condition = holds ^ invert;
endmodule

`default_nettype wire

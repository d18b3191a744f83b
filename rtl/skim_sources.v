// The sixteen sources, and the seven places that choose among them.
`default_nettype none
`include "skim_microword.vh"

module skim_sources (
    input  wire [15:0]                    literal_label,
    input  wire [`LITERAL_VALUE_BITS-1:0] literal_value,
    input  wire [13*48-1:0]               registers,
    input  wire [47:0]                    head,
    input  wire [47:0]                    tail,

    input  wire [3:0]  a_source,
    input  wire [3:0]  b_source,
    input  wire [3:0]  x_source,
    input  wire [3:0]  y_source,
    input  wire [3:0]  address_source,
    input  wire [3:0]  tested_source,
    input  wire [3:0]  index_source,
    input  wire [1:0]  index_key,

    output wire [47:0] a,
    output wire [47:0] b,
    output wire [47:0] x,
    output wire [47:0] y,
    output wire [31:0] address,
    output wire [15:0] tested,
    output reg  [7:0]  key,
    output wire [31:0] free
);
    wire [47:0] source[0:15];
    wire        literal_sign = literal_value[`LITERAL_VALUE_BITS-1];

    assign source[`SOURCE_K] =
        {{32 - `LITERAL_VALUE_BITS{literal_sign}}, literal_value, literal_label};
    assign source[`SOURCE_H] = head;
    assign source[`SOURCE_T] = tail;

    genvar n;
    generate
        for (n = 0; n < 13; n = n + 1) begin : register
            assign source[`SOURCE_R1 + n] = registers[48*n +: 48];
        end
    endgenerate

    wire [16*48-1:0] words = {tail, head, registers, source[`SOURCE_K]};

    skim_select bus_a (.words(words), .number(a_source), .chosen(a));
    skim_select bus_b (.words(words), .number(b_source), .chosen(b));
    skim_select bus_x (.words(words), .number(x_source), .chosen(x));
    skim_select bus_y (.words(words), .number(y_source), .chosen(y));

    assign address = source[address_source][`WORD_VALUE];
    assign tested  = source[tested_source][`WORD_LABEL];
    assign free    = source[`SOURCE_FREE][`WORD_VALUE];

    // A dispatch sees at most eight bits of its key.
    /* verilator lint_off UNUSEDSIGNAL */
    wire [47:0] indexed       = source[index_source];
    wire [10:0] indexed_code  = indexed[`WORD_CODE];
    wire [31:0] indexed_value = indexed[`WORD_VALUE];
    /* verilator lint_on UNUSEDSIGNAL */

    always @* begin
        case (index_key)
            `KEY_TAG:   key = {4'd0, indexed[`WORD_TAG]};
            `KEY_KIND:  key = indexed[`WORD_KIND];
            `KEY_CODE:  key = indexed_code[7:0];
            `KEY_VALUE: key = indexed_value[7:0];
        endcase
    end
endmodule

`default_nettype wire

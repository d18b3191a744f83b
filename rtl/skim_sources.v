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
    wire        literal_sign = literal_value[`LITERAL_VALUE_BITS-1];
    wire [47:0] literal      =
        {{32 - `LITERAL_VALUE_BITS{literal_sign}}, literal_value, literal_label};

    wire [16*48-1:0] words = {tail, head, registers, literal};

    // Only a part of each of these is used, and synthesis drops the LUTs of the rest.
    /* verilator lint_off UNUSEDSIGNAL */
    wire [47:0] address_word, tested_word, indexed;
    wire [47:0] free_word     = words[48*`SOURCE_FREE +: 48];
    wire [10:0] indexed_code  = indexed[`WORD_CODE];
    wire [31:0] indexed_value = indexed[`WORD_VALUE];
    /* verilator lint_on UNUSEDSIGNAL */

    // The condition and the check of the address end the longest paths. The other buses have time.
    skim_select_tree  bus_a       (words, a_source, a);
    skim_select_tree  bus_b       (words, b_source, b);
    skim_select_tree  bus_address (words, address_source, address_word);
    skim_select_tree  bus_tested  (words, tested_source, tested_word);
    skim_select_chain bus_index   (words, index_source, indexed);
    skim_select_chain bus_x       (words, x_source, x);
    skim_select_chain bus_y       (words, y_source, y);

    assign address = address_word[`WORD_VALUE];
    assign tested  = tested_word[`WORD_LABEL];
    assign free    = free_word[`WORD_VALUE];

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

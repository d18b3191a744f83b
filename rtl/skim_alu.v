// Makes the result, a value and a label, from the words on A and B.
`default_nettype none
`include "skim_microword.vh"

module skim_alu (
    input  wire [3:0]  operation,
    input  wire [2:0]  labelling,
    input  wire [15:0] literal_label,
    input  wire [47:0] a,
    input  wire [47:0] b,

    input  wire [7:0]  input_byte,
    input  wire        input_end,

    output wire [47:0] result
);
    wire [31:0] a_value = a[`WORD_VALUE];
    wire [31:0] b_value = b[`WORD_VALUE];

    wire        subtracts = operation != `ALU_ADD;
    wire [31:0] addend    = b_value ^ {32{subtracts}};
    wire [31:0] sum       = a_value + addend + {31'd0, subtracts};

    reg [31:0] value;
    always @* begin
        case (operation)
            `ALU_A:     value = a_value;
            `ALU_B:     value = b_value;
            `ALU_ADD,
            `ALU_SUB:   value = sum;
            `ALU_AND:   value = a_value & b_value;
            `ALU_OR:    value = a_value | b_value;
            `ALU_XOR:   value = a_value ^ b_value;
            `ALU_CLEAR: value = a_value & ~b_value;
            `ALU_SHL:   value = a_value << 1;
            `ALU_SHR:   value = a_value >> 1;
            `ALU_SAR:   value = {a_value[31], a_value[31:1]};
            `ALU_SHL2:  value = a_value << 2;
            `ALU_SHR2:  value = a_value >> 2;
            `ALU_CODE:  value = {21'd0, a[`WORD_CODE]};
            `ALU_TAG:   value = {28'd0, a[`WORD_TAG]};
            `ALU_INPUT: value = input_end ? ~32'd0 : {24'd0, input_byte};
        endcase
    end

    reg [15:0] label;
    always @* begin
        case (labelling)
            `LABELLING_A:     label = a[`WORD_LABEL];
            `LABELLING_B:     label = b[`WORD_LABEL];
            `LABELLING_K:     label = literal_label;
            `LABELLING_RETAG: label = {a[`WORD_MARK], a[`WORD_CODE], literal_label[`WORD_TAG]};
            `LABELLING_SET:   label = a[`WORD_LABEL] | literal_label;
            `LABELLING_CLEAR: label = a[`WORD_LABEL] & ~literal_label;
            `LABELLING_REST:  label = {b[`WORD_MARK], b[`WORD_CODE] >> `REST_SHIFT, b[`WORD_TAG]};
            `LABELLING_CODED: label = {literal_label[`WORD_MARK], b_value[10:0],
                                       literal_label[`WORD_TAG]};
        endcase
    end

    assign result = {value, label};
endmodule

`default_nettype wire

// A control store of 2^ADDRESS_BITS words. Addresses past them read as zero and ignore writes.
`default_nettype none
`include "skim_microword.vh"

module skim_store #(
    parameter ADDRESS_BITS = 13
) (
    input  wire                       clock,
    input  wire [12:0]                address,
    input  wire                       read,
    input  wire                       write, // wins over `read`
    input  wire [`MICROWORD_BITS-1:0] write_word,
    output reg  [`MICROWORD_BITS-1:0] word
);
    wire [`MICROWORD_BITS-1:0] stored;
    wire                       present_d = address >> ADDRESS_BITS == 13'd0;
    reg                        present_q;

    always @(posedge clock) if (read) present_q <= present_d;

    skim_ram #(.WIDTH(`MICROWORD_BITS), .ADDRESS_BITS(ADDRESS_BITS)) ram (
        .clock(clock), .address(address[ADDRESS_BITS-1:0]),
        .write(write && present_d), .write_data(write_word),
        .read(read && !write), .read_data(stored)
    );

    // A zero word uses no source, so the fields that start the longest paths need not be cleared.
    always @* begin
        word = present_q ? stored : {`MICROWORD_BITS{1'b0}};
        word[`FIELD_BUS_A]         = stored[`FIELD_BUS_A];
        word[`FIELD_BUS_B]         = stored[`FIELD_BUS_B];
        word[`FIELD_BUS_X]         = stored[`FIELD_BUS_X];
        word[`FIELD_BUS_Y]         = stored[`FIELD_BUS_Y];
        word[`FIELD_ADDRESS]       = stored[`FIELD_ADDRESS];
        word[`FIELD_TESTED]        = stored[`FIELD_TESTED];
        word[`FIELD_INDEX_SOURCE]  = stored[`FIELD_INDEX_SOURCE];
        word[`FIELD_LITERAL_LABEL] = stored[`FIELD_LITERAL_LABEL];
        word[`FIELD_LITERAL_VALUE] = stored[`FIELD_LITERAL_VALUE];
    end
endmodule

`default_nettype wire

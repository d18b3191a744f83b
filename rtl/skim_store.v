// A control store of 2^ADDRESS_BITS words. Addresses past them read as zero and ignore writes.
`default_nettype none
`include "skim_microword.vh"

module skim_store #(
    parameter ADDRESS_BITS = 13
) (
    input  wire                       clock,
    input  wire [12:0]                address,
    input  wire                       write, // else it reads
    input  wire [`MICROWORD_BITS-1:0] write_word,
    output wire [`MICROWORD_BITS-1:0] word
);
    wire [`MICROWORD_BITS-1:0] stored;
    wire                       present_d = address >> ADDRESS_BITS == 13'd0;
    reg                        present_q;

    always @(posedge clock) present_q <= present_d;

    skim_ram #(.WIDTH(`MICROWORD_BITS), .ADDRESS_BITS(ADDRESS_BITS)) ram (
        .clock(clock), .address(address[ADDRESS_BITS-1:0]),
        .write(write && present_d), .write_data(write_word),
        .read(!write), .read_data(stored)
    );

    assign word = present_q ? stored : {`MICROWORD_BITS{1'b0}};
endmodule

`default_nettype wire

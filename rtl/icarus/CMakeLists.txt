find_program(IVERILOG iverilog)
if(NOT IVERILOG)
    return()
endif()

# The bench leaves the trace port unconnected on purpose, hence -Wno-portbind.
file(GLOB verilog CONFIGURE_DEPENDS ../*.v *.v)
add_custom_command(OUTPUT skim_bench.vvp
    COMMAND ${IVERILOG} -g2005 -Wall -Wno-portbind -I ${PROJECT_BINARY_DIR}/rtl -s skim_bench
        -o skim_bench.vvp ${verilog}
    DEPENDS ${verilog} skim_rtl_constants skim_rtl_write_constants
    VERBATIM)
add_custom_target(skim_bench ALL DEPENDS skim_bench.vvp)

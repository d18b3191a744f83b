add_library(skim_compiler STATIC
    combinators.c
    data.c
    definitions.c
    director/scheme.c
    director/term.c
    heap_builder.c
    lam/lexer.c
    lam/parser.c
    lam/printer.c
    readback.c
    scheme.c
    term.c
    translation.c
    turner/abstract.c
    turner/scheme.c)
target_link_libraries(skim_compiler PUBLIC skim_sim skim_support)

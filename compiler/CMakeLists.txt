add_library(skim_compiler STATIC
    combinators.c
    lam/lexer.c
    lam/parser.c
    lam/printer.c
    term.c)
target_link_libraries(skim_compiler PUBLIC skim_support)

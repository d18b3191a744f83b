file(GLOB prelude CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/haskell haskell/prelude/*.hs)
skim_embed(prelude.c haskell_prelude_files ${CMAKE_CURRENT_SOURCE_DIR}/haskell ${prelude})
skim_embed(cps.c cps_files ${CMAKE_CURRENT_SOURCE_DIR}/cps common.lam head.lam share.lam strong.lam)

add_library(skim_compiler STATIC
    ${CMAKE_CURRENT_BINARY_DIR}/cps.c
    ${CMAKE_CURRENT_BINARY_DIR}/prelude.c
    annotated/print.c
    annotated/readback.c
    annotated/rules.c
    annotated/strategy.c
    annotated/term.c
    annotated/type.c
    closed/scheme.c
    closed/term.c
    closure/code.c
    closure/scheme.c
    closure/substitute.c
    closure/tree.c
    combinators.c
    cps/library.c
    cps/transform.c
    data.c
    definitions.c
    director/layout.c
    director/parser.c
    director/print.c
    director/prune.c
    director/scheme.c
    director/term.c
    haskell/builtins.c
    haskell/core.c
    haskell/declarations.c
    haskell/expressions.c
    haskell/haskell.c
    haskell/lower.c
    haskell/match.c
    haskell/names.c
    haskell/occurrences.c
    haskell/patterns.c
    haskell/simplify.c
    haskell/syntax/declaration.c
    haskell/syntax/expression.c
    haskell/syntax/fixity.c
    haskell/syntax/layout.c
    haskell/syntax/lexer.c
    haskell/syntax/literal.c
    haskell/syntax/module.c
    haskell/syntax/parser.c
    haskell/syntax/resolve.c
    haskell/syntax/type.c
    heap_builder.c
    lam/lexer.c
    lam/parser.c
    lam/printer.c
    optimal/levels.c
    optimal/scheme.c
    readback.c
    scheme.c
    term.c
    trace/annotated.c
    translation.c
    turner/abstract.c
    turner/scheme.c)
target_link_libraries(skim_compiler PUBLIC skim_sim skim_support)

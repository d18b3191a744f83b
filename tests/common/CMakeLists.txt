add_library(skim_test_common STATIC alpha.c corpus.c normaliser.c random_term.c scratch.c terms.c)
target_link_libraries(skim_test_common PUBLIC skim_compiler PkgConfig::CMOCKA)
target_compile_definitions(skim_test_common PRIVATE SKIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

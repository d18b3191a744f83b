add_library(skim_test_common STATIC alpha.c corpus.c normaliser.c random_term.c scratch.c terms.c)
target_link_libraries(skim_test_common PUBLIC skim_compiler PkgConfig::CMOCKA)
target_compile_definitions(skim_test_common PRIVATE SKIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(skim_test_images STATIC images.c)
target_link_libraries(skim_test_images PUBLIC skim_heap_text PkgConfig::CMOCKA)

# Apart, so that only the tests that run the shipped microprograms wait for them to build.
add_library(skim_test_run STATIC run.c watched.c)
target_link_libraries(skim_test_run PUBLIC skim_test_common skim_microcode)

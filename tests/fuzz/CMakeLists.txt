add_library(skim_fuzz_targets STATIC targets.c)
target_link_libraries(skim_fuzz_targets PUBLIC skim_session skim_test_base)

# `./dev fuzz` builds this with clang, in a folder of its own.
add_executable(fuzzer EXCLUDE_FROM_ALL fuzzer.c)
target_link_libraries(fuzzer PRIVATE skim_fuzz_targets)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

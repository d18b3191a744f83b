pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

add_library(skim_test_process STATIC process.c small_runs.c)
target_link_libraries(skim_test_process PUBLIC skim_test_common PkgConfig::JANSSON)
target_compile_definitions(skim_test_process
    PRIVATE SKIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    PUBLIC SKIM_EXECUTABLE="$<TARGET_FILE:skim>" SKIM_VERSION="${PROJECT_VERSION}")
add_dependencies(skim_test_process skim)

skim_test(cli/compare skim_test_process m)
skim_test(cli/debug skim_test_process)
skim_test(cli/cycles skim_test_process)
skim_test(cli/files skim_test_process)
skim_test(cli/flite skim_test_process)
set_tests_properties(cli/flite PROPERTIES TIMEOUT 3600)
skim_test(cli/profile skim_test_process skim_compiler)
skim_test(cli/programs skim_test_process skim_compiler)
skim_test(cli/prompt skim_test_process)
skim_test(cli/refcount skim_test_process)
skim_test(cli/run skim_test_process)
skim_test(cli/session skim_test_process skim_session)
skim_test(cli/stopping skim_test_process)
skim_test(cli/usage skim_test_process)
skim_test(cli/workbench skim_test_process skim_session)

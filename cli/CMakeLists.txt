find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

add_library(skim_session STATIC
    session/batch.c
    session/console.c
    session/destination.c
    session/engine.c
    session/input.c
    session/language.c
    session/microcode.c
    session/options.c
    session/progress.c
    session/report.c
    session/run.c
    session/session.c
    session/status.c)
target_link_libraries(skim_session
    PUBLIC skim_assembler skim_compiler skim_heap_text skim_microcode skim_sim skim_support
    PRIVATE PkgConfig::JANSSON)

add_executable(skim asm.c compile.c disasm.c main.c profile.c run.c)
target_link_libraries(skim PRIVATE skim_session)
target_compile_definitions(skim PRIVATE SKIM_VERSION="${PROJECT_VERSION}")
set_target_properties(skim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS skim)

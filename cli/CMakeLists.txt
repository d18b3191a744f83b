find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(EDIT REQUIRED IMPORTED_TARGET libedit)

add_library(skim_session STATIC
    session/batch.c
    session/breakpoint.c
    session/companion.c
    session/console.c
    session/destination.c
    session/engine.c
    session/input.c
    session/language.c
    session/microcode.c
    session/options.c
    session/present.c
    session/profile_rows.c
    session/profile_table.c
    session/profiler.c
    session/progress.c
    session/report.c
    session/run.c
    session/session.c
    session/sheet.c
    session/status.c
    session/text.c
    session/workbench.c)
target_link_libraries(skim_session
    PUBLIC skim_assembler skim_compiler skim_heap_text skim_microcode skim_sim skim_support
    PRIVATE PkgConfig::JANSSON)

# skim_companion(TARGET) puts a program where session/companion.c looks for it.
include(GNUInstallDirs)
function(skim_companion target)
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    install(TARGETS ${target} DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/skim)
endfunction()
file(RELATIVE_PATH libexec ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/skim)
set_source_files_properties(session/companion.c
    PROPERTIES COMPILE_DEFINITIONS SKIM_LIBEXEC_FROM_BIN="${libexec}")

add_library(skim_commands STATIC
    asm.c
    compare.c
    compare/chart.c
    compare/columns.c
    compare/export.c
    compare/jobs.c
    compare/plan.c
    compare/record.c
    compare/sweep.c
    compare/table.c
    compare/verdict.c
    compile.c
    cosim.c
    debug.c
    debug/files.c
    debug/inspect.c
    debug/listing.c
    debug/motion.c
    debug/prompt.c
    debug/script.c
    debug/shell.c
    disasm.c
    profile.c
    rules.c
    rules/example.c
    run.c
    sizes.c
    trace.c
    trace/calculus.c
    trace/listing.c
    trace/machine.c
    type.c
    view.c)
target_link_libraries(skim_commands PUBLIC skim_session PkgConfig::JANSSON PRIVATE PkgConfig::EDIT m)
target_compile_definitions(skim_commands PUBLIC SKIM_VERSION="${PROJECT_VERSION}")

add_executable(skim main.c)
target_link_libraries(skim PRIVATE skim_commands)
set_target_properties(skim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS skim)

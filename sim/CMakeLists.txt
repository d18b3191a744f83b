skim_embed(native_runtime.c native_runtime_files ${CMAKE_CURRENT_SOURCE_DIR}
    word.h microword.h state.h execute.h native/abi.h native/runtime.h)

add_library(skim_sim STATIC
    ${CMAKE_CURRENT_BINARY_DIR}/native_runtime.c
    decoder.c
    error.c
    fast.c
    fields.c
    machine.c
    native/cache.c
    native/compile.c
    native/plan.c
    native/translate.c
    profile.c
    step.c
    pool.c
    program.c)
target_link_libraries(skim_sim PUBLIC ${CMAKE_DL_LIBS})

# skim_embed(OUTPUT.c SYMBOL BASE FILES...) generates a C file that holds the text of FILES, which
# are relative to the folder BASE, as `const NamedText SYMBOL[]`. A null name ends the array.
if(NOT CMAKE_SCRIPT_MODE_FILE)
    function(skim_embed output symbol base)
        list(TRANSFORM ARGN PREPEND ${base}/ OUTPUT_VARIABLE paths)
        add_custom_command(OUTPUT ${output}
            COMMAND ${CMAKE_COMMAND} -Doutput=${output} -Dsymbol=${symbol} -Dbase=${base}
                    "-Dfiles=${ARGN}" -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
            DEPENDS ${paths} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
            VERBATIM)
    endfunction()
    return()
endif()

set(code "#include \"sim/program.h\"\n\nconst NamedText ${symbol}[] = {\n")
foreach(file IN LISTS files)
    file(READ ${base}/${file} bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND code "    {\"${file}\", \"${bytes}\"},\n")
endforeach()
file(WRITE ${output} "${code}    {0, 0},\n};\n")

add_library(skim_heap_text STATIC assemble.c builder.c directors.c print.c scanner.c words.c)
target_link_libraries(skim_heap_text PUBLIC skim_sim skim_support)

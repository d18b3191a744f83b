find_package(Threads REQUIRED)

add_library(skim_support STATIC
    alloc.c arena.c buffer.c csv.c deep_stack.c diagnostic.c encoding.c file.c map.c number.c
    source.c utf8.c)
target_link_libraries(skim_support PRIVATE Threads::Threads)

add_library(skim_sim STATIC
    error.c
    fields.c
    pool.c
    program.c)

// Reduces a term under two schemes, and prints what each rule cost.
//
//     cc embed.c $(pkg-config --cflags --libs skim) -o embed
//     ./embed 'S K K x'
#include <inttypes.h>
#include <skim.h>
#include <stdio.h>

enum { CYCLE_LIMIT = 100000000 };

static skim_machine *load(const char *term, const char *scheme) {
    skim_error *error = NULL;
    skim_machine *machine = NULL;
    skim_options *options = skim_options_new();
    if (skim_options_set(options, "scheme", scheme, &error))
        machine = skim_load_text(options, term, &error);
    if (!machine)
        fputs(skim_error_text(error), stderr);
    skim_error_free(error);
    skim_options_free(options);
    return machine;
}

static void print_result(skim_machine *machine, const char *scheme) {
    printf("%s, %" PRIu64 " cycles: ", scheme, skim_total(machine, SKIM_CYCLES));
    char text[256];
    for (size_t size; (size = skim_take_output(machine, text, sizeof text)) > 0;)
        fwrite(text, 1, size, stdout);
    for (size_t row = 0; row < skim_row_count(machine); row++)
        if (skim_row_reductions(machine, row) > 0)
            printf("  %-10s %8" PRIu64 " times %8" PRIu64 " cycles\n", skim_row_name(machine, row),
                   skim_row_reductions(machine, row), skim_row_cycles(machine, row));
}

static bool reduce(const char *term, const char *scheme) {
    skim_machine *machine = load(term, scheme);
    if (!machine)
        return false;
    skim_status status = skim_run(machine, CYCLE_LIMIT);
    if (status == SKIM_DONE)
        print_result(machine, scheme);
    else
        fprintf(stderr, "%s\n", status == SKIM_RUNNING ? "no result yet" : skim_message(machine));
    skim_free(machine);
    return status == SKIM_DONE;
}

int main(int argc, char **argv) {
    const char *term = argc > 1 ? argv[1] : "S K K x";
    return reduce(term, "turner") && reduce(term, "director") ? 0 : 1;
}

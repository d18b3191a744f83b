#include "cli/session/table.h"

#include <inttypes.h>
#include <string.h>

#include "sim/profile.h"

enum { NAME_WIDTH_LIMIT = 40 };

typedef struct {
    const Account *account;
    Cost cost;
} Row;

typedef VECTOR(Row) Rows;

// Rules come before overheads, and the dearest of each first.
static int compare_rows(const void *left, const void *right) {
    const Row *a = left, *b = right;
    if (a->account->is_rule != b->account->is_rule)
        return a->account->is_rule ? -1 : 1;
    if (a->cost.cycles != b->cost.cycles)
        return a->cost.cycles > b->cost.cycles ? -1 : 1;
    return (a->account > b->account) - (a->account < b->account);
}

static Rows used_rows(const Machine *machine) {
    const Microprogram *program = machine->program;
    Cost *costs = checked_calloc(program->account_count, sizeof *costs);
    profile_accounts(machine, costs);
    Rows rows = {0};
    for (uint32_t i = 0; i < program->account_count; i++)
        if (costs[i].cycles)
            VECTOR_PUSH(&rows, (Row){&program->accounts[i], costs[i]});
    free(costs);
    if (rows.count)
        qsort(rows.items, rows.count, sizeof *rows.items, compare_rows);
    return rows;
}

static int name_width(const Rows *rows, const char *heading) {
    size_t width = strlen(heading);
    for (size_t i = 0; i < rows->count; i++)
        if (strlen(rows->items[i].account->name) > width)
            width = strlen(rows->items[i].account->name);
    return width < NAME_WIDTH_LIMIT ? (int)width : NAME_WIDTH_LIMIT;
}

static void print_row(Row row, int width, uint64_t total, Buffer *out) {
    Cost cost = row.cost;
    buffer_printf(out, "%-*s ", width, row.account->name);
    if (cost.count)
        buffer_printf(out, "%12" PRIu64 " %13" PRIu64 " %9.1f", cost.count, cost.cycles,
                      (double)cost.cycles / (double)cost.count);
    else
        buffer_printf(out, "%12s %13" PRIu64 " %9s", "", cost.cycles, "");
    buffer_printf(out, " %6.1f%%", total ? 100 * (double)cost.cycles / (double)total : 0);
    buffer_printf(out, "%s%s\n", *row.account->rewrite ? "  " : "", row.account->rewrite);
}

void table_append(const Run *run, Buffer *out) {
    const Machine *machine = run->machine;
    const char *scheme = machine->program->scheme;
    Totals totals = profile_totals(machine);
    Rows rows = used_rows(machine);
    int width = name_width(&rows, scheme);
    buffer_printf(out, "\n%-*s %12s %13s %9s %7s\n", width, scheme, "count", "cycles", "each",
                  "share");
    for (size_t i = 0; i < rows.count; i++)
        print_row(rows.items[i], width, totals.cycles, out);
    VECTOR_FREE(&rows);

    Account all = {.name = "total", .rewrite = ""};
    Cost sum = {.cycles = totals.cycles, .count = totals.reductions};
    print_row((Row){&all, sum}, width, totals.cycles, out);
    buffer_printf(out,
                  "\ncells allocated %" PRIu64 ", heap reads %" PRIu64 ", heap writes %" PRIu64
                  ", collections %" PRIu64 "\n\n",
                  totals.cells_allocated, totals.heap_reads, totals.heap_writes,
                  totals.collections);
}

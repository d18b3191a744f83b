#include "rtl/harness/mismatch.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "assembler/describe.h"
#include "assembler/listing.h"

enum { CELLS_SHOWN = 8 };

// Its source line or, if it has none, its fields.
static void write_word(const Microprogram *program, const View *view, Buffer *out) {
    uint32_t upc = (uint32_t)view->items[ITEM_UPC];
    size_t before = out->length;
    listing_write_source(program, upc, out);
    if (out->length == before && upc < program->word_count) {
        buffer_append_text(out, "  ");
        describe_fields(program, upc, out);
    }
    buffer_append_char(out, '\n');
}

static void write_past_cycle(const Microprogram *program, uint64_t cycle, const View *view,
                             Buffer *out) {
    const uint64_t *items = view->items;
    bool reads = items[ITEM_READ], writes = items[ITEM_WRITE_HEAD] || items[ITEM_WRITE_TAIL];
    char access[32] = "";
    if (reads || writes)
        snprintf(access, sizeof access, "%s%s %" PRIu64, reads ? "r" : "", writes ? "w" : "",
                 items[ITEM_ADDRESS]);
    buffer_printf(out, "  %10" PRIu64 " %9" PRIu64 "  %-9s  %-11s", cycle, items[ITEM_UPC],
                  items[ITEM_TAKEN] ? "true" : "false", items[ITEM_COMPLETES] ? access : "waits");
    write_word(program, view, out);
}

static void write_recent(const Machine *machine, RecentViews *recent, Buffer *out) {
    uint64_t now = machine->cycles, known = now - recent->first_cycle;
    uint64_t shown = known < RECENT_VIEWS ? known : RECENT_VIEWS - 1;
    if (shown)
        buffer_printf(out, "\n  %10s %9s  %-9s  %-11s  %s\n", "cycle", "micro-PC", "condition",
                      "heap", "microword");
    for (uint64_t cycle = now - shown; cycle < now; cycle++)
        write_past_cycle(machine->program, cycle, recent_view(recent, cycle), out);
}

void mismatch_write_cycle(const Machine *machine, RecentViews *recent, const View *verilog,
                          Buffer *out) {
    uint64_t cycle = machine->cycles;
    const View *c = recent_view(recent, cycle);
    // A difference in the state is the work of the cycle before.
    bool after = cycle > recent->first_cycle &&
                 memcmp(c->items, verilog->items, ITEM_FIRST_SIGNAL * sizeof *c->items) != 0;
    const View *blamed = recent_view(recent, cycle - after);
    buffer_printf(out, "%s cycle %" PRIu64 ", at micro-PC %" PRIu64 ":\n", after ? "after" : "in",
                  cycle - after, blamed->items[ITEM_UPC]);
    write_word(machine->program, blamed, out);
    view_write_heading(out);
    view_write_differences(c, verilog, machine->program, out);
    write_recent(machine, recent, out);
}

static void write_cell(uint32_t address, Cell c, Cell verilog, Buffer *out) {
    char name[32];
    snprintf(name, sizeof name, "head of cell %u", address);
    view_write_words(name, c.head, verilog.head, out);
    snprintf(name, sizeof name, "tail of cell %u", address);
    view_write_words(name, c.tail, verilog.tail, out);
}

void mismatch_write_heaps(const Machine *c, const Machine *verilog, Buffer *out) {
    uint32_t end = c->touched > verilog->touched ? c->touched : verilog->touched, count = 0;
    for (uint32_t address = 0; address < end; address++) {
        Cell left = machine_peek(c, address), right = machine_peek(verilog, address);
        if (left.head == right.head && left.tail == right.tail)
            continue;
        if (count++ == 0) {
            buffer_append_text(out, "in the heap, as the run ends:\n");
            view_write_heading(out);
        }
        if (count <= CELLS_SHOWN)
            write_cell(address, left, right, out);
    }
    if (count > CELLS_SHOWN)
        buffer_printf(out, "  and %u more cells\n", count - CELLS_SHOWN);
}

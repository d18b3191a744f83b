// Icarus Verilog runs the same Verilog as Verilator, from hex files, and agrees with `skim run`.
#include <stdlib.h>
#include <string.h>

#include "sim/decoder.h"
#include "tests/common/process.h"
#include "tests/common/sandbox.h"
#include "tests/common/sink.h"
#include "tests/common/test.h"

#define TERM "(\\m n f.m (n f)) 2 (3 2)"

// Runs store.hex on heap.hex. Appends the decoded output, and returns the cycles.
static uint64_t run_bench(const char *mem_wait, Buffer *text) {
    assert_int_equal(setenv("SKIM_BENCH", SKIM_BENCH, 1), 0);
    const Result *bench = run_shell(
        "vvp -n \"$SKIM_BENCH\" +store=store.hex +heap=heap.hex +mem_wait=%s +max_cycles=100000",
        mem_wait);
    assert_int_equal(bench->code, 0);

    Decoder decoder;
    SimError why;
    assert_true(decoder_init(&decoder, NULL, 0));
    char *line = bench->out.data;
    for (; strncmp(line, "output ", 7) == 0; line++) {
        Word word = word_from_bits(strtoull(line + 7, &line, 16));
        assert_true(decoder_feed(&decoder, &word, 1, buffer_sink(text), &why));
    }
    line[strcspn(line, "\n")] = '\0';
    assert_contains(line, "halt ");
    assert_true(decoder_finish(&decoder, &why));
    decoder_free(&decoder);
    return strtoull(strrchr(line, ' '), NULL, 10);
}

static void assert_agrees(const char *scheme, const char *microcode, const char *mem_wait) {
    assert_prints(SKIM("asm", in_source_tree(microcode), "--format", "hex", "-o", "store.hex"), "");
    assert_prints(SKIM("compile", "-e", TERM, "--scheme", scheme, "--heap", "128", "--emit", "hex",
                       "-o", "heap.hex"),
                  "");
    Buffer text = {0};
    uint64_t cycles = run_bench(mem_wait, &text);
    buffer_append_char(&text, '\n');

    assert_prints(SKIM("run", "-e", TERM, "--scheme", scheme, "--heap", "128", "--mem-wait",
                       mem_wait, "--json", "report.json"),
                  text.data);
    const json_t *report = read_report("report.json", 0);
    assert_int_equal(cycles, count_field(report, "cycles"));
    assert_true(count_field(report, "collections") > 0);
    buffer_free(&text);
}

static void turner_agrees(void **state) {
    (void)state;
    assert_agrees("turner", "microcode/turner.mc", "0");
}

static void director_agrees_with_wait_states(void **state) {
    (void)state;
    assert_agrees("director", "microcode/director.mc", "2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SANDBOXED(turner_agrees),
        SANDBOXED(director_agrees_with_wait_states),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

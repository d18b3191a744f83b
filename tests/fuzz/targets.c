#include "tests/fuzz/targets.h"

#include <assert.h>
#include <string.h>

#include "assembler/assemble.h"
#include "assembler/disassemble.h"
#include "assembler/heap/text.h"
#include "assembler/listing.h"
#include "compiler/director/scheme.h"
#include "compiler/haskell/haskell.h"
#include "compiler/readback.h"
#include "compiler/scheme.h"
#include "microcode/shipped.h"
#include "sim/image/heap.h"
#include "sim/image/snapshot.h"
#include "sim/image/store.h"
#include "sim/load.h"
#include "sim/profile.h"
#include "sim/step.h"
#include "support/alloc.h"
#include "tests/common/seal.h"
#include "tests/common/sink.h"

enum { CELLS = 4096, CYCLES = 3000, LARGE_TERM = 2000 };

static const Microprogram *program_of(const char *scheme) {
    static Map programs;
    Microprogram *program = map_get(&programs, scheme), loaded;
    if (!program && shipped_program(scheme, &loaded, &(SimError){{0}})) {
        program = checked_calloc(1, sizeof *program);
        *program = loaded;
        map_put(&programs, scheme, program);
    }
    return program;
}

static void run_briefly(Machine *machine, Decoder *decoder) {
    Buffer text = {0};
    Diagnostic error = {0};
    step_run(machine, machine->cycles + CYCLES);
    if (decoder_feed(decoder, machine->ports.output, machine->ports.output_count,
                     buffer_sink(&text), &(SimError){{0}}) &&
        machine->halted && decoder->phase == DECODER_QUOTED)
        readback_finish(machine, decoder, &text, &error);
    assert(profile_totals(machine).cycles == machine->cycles);
    diagnostic_free(&error);
    buffer_free(&text);
}

static void run_image(const HeapImage *image, const Microprogram *program, size_t choice) {
    SimError error;
    Decoder decoder;
    Machine *machine = program ? machine_new(program, CELLS, 0, &error) : NULL;
    if (machine && load_image(machine, image, (Goal)(choice % GOAL_PROGRAM), &error) == LOAD_DONE &&
        decoder_init(&decoder, image->variables, image->variable_count)) {
        run_briefly(machine, &decoder);
        decoder_free(&decoder);
    }
    machine_free(machine);
}

// The input's size chooses the scheme, so that the fuzzer reaches them all.
static void run_term(const Term *term, size_t choice) {
    size_t count = 1;
    while (scheme_at(count))
        count++;
    const Scheme *scheme = scheme_at(choice % count);
    Diagnostic error = {0};
    HeapImage image;
    if (term->depth < LARGE_TERM && scheme->compile(term, (SchemeOptions){0}, &image, &error)) {
        assert(heap_image_check(&image, &(SimError){{0}}));
        run_image(&image, program_of(scheme->name), choice / count);
        heap_image_free(&image);
    }
    diagnostic_free(&error);
}

typedef bool Reader(const Source *source, Diagnostic *error);

static bool read_text(const uint8_t *bytes, size_t size, Reader *read) {
    Diagnostic error = {0};
    Source *source = source_from_bytes("fuzzed", bytes, size, &error);
    bool accepted = source && read(source, &error);
    assert(accepted != diagnostic_failed(&error));
    source_free(source);
    diagnostic_free(&error);
    return accepted;
}

static bool read_terms(const Source *source, bool is_haskell, Diagnostic *error) {
    TermPool pool = {0};
    LamTerms terms = {0};
    bool accepted = (is_haskell ? haskell_parse : lam_parse)(&pool, source, NULL, &terms, error);
    if (accepted)
        run_term(terms.items[0].term, source->length);
    VECTOR_FREE(&terms);
    term_pool_free(&pool);
    return accepted;
}

static bool read_lam(const Source *source, Diagnostic *error) {
    return read_terms(source, false, error);
}

static bool read_hs(const Source *source, Diagnostic *error) {
    return read_terms(source, true, error);
}

// The input's size chooses whether it is pruned, and laid out in runs.
static bool read_dsc(const Source *source, Diagnostic *error) {
    TermPool pool = {0};
    WrittenTerms written = {0};
    LamTerms terms = {0};
    SchemeOptions options = {.variants = source->length & (DIRECTOR_PRUNE | DIRECTOR_RUN_LENGTH)};
    HeapImage image;
    bool accepted = director_parse(&pool, source, NULL, &written, &terms, error) &&
                    written_compile(written.items[0], options, &image, error);
    if (accepted) {
        assert(heap_image_check(&image, &(SimError){{0}}));
        run_image(&image, program_of(image.scheme), source->length);
        heap_image_free(&image);
    }
    VECTOR_FREE(&written);
    VECTOR_FREE(&terms);
    term_pool_free(&pool);
    return accepted;
}

// The text of any heap must assemble again.
static void use_heaps(HeapImages *images, size_t choice) {
    run_image(images->items, program_of(images->items->scheme), choice);
    Buffer text = {0};
    Diagnostic error = {0};
    HeapImages again;
    heap_text_print(images->items, images->count, &text);
    Source *source = source_from_bytes("printed", text.data, text.length, &error);
    bool assembles = source && heap_text_assemble(source, &again, &error);
    assert(assembles && again.items->cell_count == images->items->cell_count);
    heap_images_free(&again);
    heap_images_free(images);
    source_free(source);
    buffer_free(&text);
}

static bool read_hasm(const Source *source, Diagnostic *error) {
    HeapImages images;
    bool accepted = heap_text_assemble(source, &images, error);
    if (accepted)
        use_heaps(&images, source->length);
    return accepted;
}

// Any microprogram must list, and be stored in an image that opens.
static void use_program(Microprogram *program) {
    Buffer text = {0};
    Bytes file;
    Microprogram again;
    SimError error;
    listing_write(program, &text);
    disassemble(program, &text);
    bool opens =
        store_encode(program, &file, &error) && store_decode(file.data, file.size, &again, &error);
    assert(opens);
    run_image(&(HeapImage){.scheme = program->scheme, .tags = {{"INT", false}}, .tag_count = 1},
              program, 0);
    free(file.data);
    program_free(&again);
    program_free(program);
    buffer_free(&text);
}

static bool read_mc(const Source *source, Diagnostic *error) {
    Microprogram program;
    bool accepted =
        assemble(source, &(AssembleOptions){.library = shipped_sources}, &program, error);
    if (accepted)
        use_program(&program);
    return accepted;
}

#define TEXT_TARGET(name)                                                                          \
    static bool fuzz_##name(const uint8_t *bytes, size_t size) {                                   \
        return read_text(bytes, size, read_##name);                                                \
    }

TEXT_TARGET(lam)
TEXT_TARGET(hs)
TEXT_TARGET(dsc)
TEXT_TARGET(hasm)
TEXT_TARGET(mc)

// A copy, to free(), with its size and checksums made good: a fuzzer would never get past them.
static uint8_t *sealed(const uint8_t *bytes, size_t size) {
    uint8_t *copy = memcpy(checked_calloc(size + !size, 1), bytes, size);
    seal(copy, size);
    return copy;
}

static bool fuzz_ucode(const uint8_t *bytes, size_t size) {
    Microprogram program;
    uint8_t *file = sealed(bytes, size);
    bool accepted = store_decode(file, size, &program, &(SimError){{0}});
    free(file);
    if (accepted)
        use_program(&program);
    return accepted;
}

static bool fuzz_heap(const uint8_t *bytes, size_t size) {
    HeapImages images;
    uint8_t *file = sealed(bytes, size);
    bool accepted = heap_file_decode(file, size, &images, &(SimError){{0}});
    free(file);
    if (accepted)
        use_heaps(&images, size);
    return accepted;
}

static bool fuzz_snapshot(const uint8_t *bytes, size_t size) {
    Snapshot snapshot;
    uint8_t *file = sealed(bytes, size);
    bool accepted = snapshot_decode(file, size, &snapshot, &(SimError){{0}});
    free(file);
    if (accepted) {
        run_briefly(snapshot.machine, &snapshot.host.decoder);
        snapshot_free(&snapshot);
    }
    return accepted;
}

FuzzTarget *fuzz_target(const char *name) {
    static const struct {
        const char *name;
        FuzzTarget *target;
    } targets[] = {{"lam", fuzz_lam},           {"hs", fuzz_hs},       {"mc", fuzz_mc},
                   {"hasm", fuzz_hasm},         {"ucode", fuzz_ucode}, {"heap", fuzz_heap},
                   {"snapshot", fuzz_snapshot}, {"dsc", fuzz_dsc}};
    for (size_t i = 0; i < sizeof targets / sizeof *targets; i++)
        if (strcmp(targets[i].name, name) == 0)
            return targets[i].target;
    return NULL;
}

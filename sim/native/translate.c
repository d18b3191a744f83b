#include "sim/native/translate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/execute.h"
#include "sim/fields.h"

// runtime.h and what it includes, in order. The build embeds them.
extern const NamedText native_runtime_files[];

typedef struct {
    FILE *out;
    const Microprogram *program;
    const Plan *plan;
    uint32_t twins[STORE_SIZE]; // for each reached word, the first that has the same bits
} Translation;

static void write_runtime(FILE *out) {
    // GCC would merge the computed jumps, which the host predicts better apart, and move pairs of
    // registers through vectors.
    fputs("#if defined(__GNUC__) && !defined(__clang__)\n"
          "#pragma GCC optimize(\"no-gcse\", \"no-crossjumping\", \"no-tree-tail-merge\", "
          "\"no-tree-pre\", \"no-tree-vectorize\")\n"
          "#endif\n",
          out);
    static const char include[] = "#include \"";
    for (const NamedText *file = native_runtime_files; file->name; file++)
        for (const char *line = file->text; *line;) {
            size_t length = strcspn(line, "\n");
            if (strncmp(line, include, strlen(include)) != 0)
                fprintf(out, "%.*s\n", (int)length, line);
            line += length + (line[length] != '\0');
        }
}

static void write_microwords(Translation *translation) {
    const Microword *words = translation->program->words;
    const PlannedWord *planned = translation->plan->words;
    for (uint32_t address = 0; address < translation->program->word_count; address++) {
        if (!planned[address].is_reached)
            continue;
        uint32_t twin = 0;
        while (!planned[twin].is_reached ||
               memcmp(&words[twin], &words[address], sizeof *words) != 0)
            twin++;
        translation->twins[address] = twin;
        if (twin != address)
            continue;
        fprintf(translation->out, "NATIVE_WORD(%u", address);
        for (size_t field = 0; field < FIELD_COUNT; field++)
            fprintf(translation->out, ", %u", field_get(&words[address], field));
        fputs(")\n", translation->out);
        for (int taken = 0; taken < 2; taken++)
            if (planned[address].edges[taken] > EDGE_LEAVE)
                fprintf(translation->out, "NATIVE_OUTCOME(%u, %d)\n", address, taken);
    }
}

static void write_outcome(const Translation *translation, uint32_t address, bool taken) {
    FILE *out = translation->out;
    const Microword *word = &translation->program->words[address];
    uint32_t twin = translation->twins[address];
    Edge edge = translation->plan->words[address].edges[taken];
    if (edge == EDGE_LEAVE) {
        fprintf(out, "    LEAVE(%u)\n", address);
        return;
    }
    fprintf(out, "    LEAVE_IF(is_blocked_%u_%d(&frame), %u)\n", twin, taken, address);
    if (taken && word->condition != CONDITION_NEVER)
        fprintf(out, "    tallies[%u].taken++;\n", address);
    fprintf(out, "    upc = execute_%u_%d(&frame);\n", twin, taken);
    if (edge != EDGE_COMPUTED)
        fprintf(out, "    goto %s_%u;\n", edge == EDGE_LOOP ? "entry" : "word",
                execute_base(word, taken));
    else if (execute_jump(word, taken) == JUMP_RETURN)
        fputs("    goto *entries[upc < WORD_COUNT ? upc : WORD_COUNT];\n", out);
    else
        fputs("    goto *entries[upc];\n", out);
}

static void write_word(const Translation *translation, uint32_t address) {
    FILE *out = translation->out;
    const Microword *word = &translation->program->words[address];
    const PlannedWord *planned = &translation->plan->words[address];
    if (planned->is_entry)
        fprintf(out, "entry_%u:\n    ENTER(%u, %u)\n", address, address, planned->longest);
    fprintf(out, "word_%u: __attribute__((unused));\n", address);
    if (word->condition == CONDITION_NEVER) {
        write_outcome(translation, address, word->invert);
        return;
    }
    fprintf(out, "    if (condition_%u(&frame)) {\n", translation->twins[address]);
    write_outcome(translation, address, true);
    fputs("    }\n", out);
    write_outcome(translation, address, false);
}

static void write_run(const Translation *translation) {
    FILE *out = translation->out;
    const Plan *plan = translation->plan;
    uint32_t count = translation->program->word_count;
    fprintf(out, "enum { WORD_COUNT = %u };\n", count);
    fputs("static void run_natively(NativeRun *run) {\n"
          "    static const void *const entries[WORD_COUNT + 1] = {\n",
          out);
    for (uint32_t address = 0; address < count; address++)
        if (plan->words[address].is_entry)
            fprintf(out, "        &&entry_%u,\n", address);
        else
            fputs("        &&no_entry,\n", out);
    // On the stack, the tallies take none of the host's registers.
    fputs("        &&no_entry};\n"
          "    Tally tallies[WORD_COUNT + 1] = {{0}};\n"
          "    Frame frame = {*run->data, run->sequencer, run->heap, run->ports,\n"
          "                   word_make(0, run->touched)};\n"
          "    __attribute__((unused)) int64_t fuel = run->fuel;\n"
          "    uint32_t upc = run->sequencer->upc;\n"
          "    goto *entries[upc];\n",
          out);
    for (uint32_t i = plan->order_count; i-- > 0;)
        write_word(translation, plan->order[i]);
    fputs("no_entry:\n"
          "    run->left_uncounted = true;\n"
          "leave: __attribute__((unused));\n"
          "    run->sequencer->upc = upc;\n"
          "    *run->data = frame.data;\n"
          "    __builtin_memcpy(run->tallies, tallies, sizeof tallies);\n"
          "}\n",
          out);
}

static void write_native(const Translation *translation, const char *symbol) {
    FILE *out = translation->out;
    fputs("static const uint8_t packed[] = {\n", out);
    for (uint32_t address = 0; address < translation->program->word_count; address++) {
        uint8_t bytes[MICROWORD_BYTES];
        microword_pack(&translation->program->words[address], bytes);
        for (size_t i = 0; i < sizeof bytes; i++)
            fprintf(out, "%u,", bytes[i]);
        fputc('\n', out);
    }
    fprintf(out, "0};\nconst Native %s = {packed, WORD_COUNT, run_natively};\n", symbol);
}

char *translate(const Microprogram *program, const Plan *plan, const char *symbol) {
    char *text = NULL;
    size_t size;
    Translation translation = {open_memstream(&text, &size), program, plan, {0}};
    if (!translation.out)
        return NULL;
    write_runtime(translation.out);
    write_microwords(&translation);
    write_run(&translation);
    write_native(&translation, symbol);
    bool failed = ferror(translation.out);
    if (fclose(translation.out) != 0 || failed) {
        free(text);
        return NULL;
    }
    return text;
}

// The text is written in attempts, each of which gives up at the limit. If the whole term does not
// fit, later attempts keep less of the spine and less depth. An attempt makes two passes: the first
// finds what is shared.
#include "sim/debug/term.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/debug/closed.h"
#include "sim/debug/closure.h"
#include "sim/debug/names.h"
#include "sim/debug/notation.h"
#include "sim/debug/sharing.h"
#include "sim/debug/spine.h"

enum {
    LIMIT_LEAST = 16,
    LIMIT_MOST = 1 << 20,
    CHAIN_LIMIT = 1024, // indirections in a row; more are taken for a ring
    ARGUMENT_DEPTH = 3, // what a step into an argument costs; one into a function costs 1
    DEPTH_WANTED = 12,  // the spine is shortened to leave room for this
    DEPTH_MOST = 512,
    DEPTH_ANY = INT32_MAX,
    TASKS_A_NODE = 10,
};

typedef enum {
    TASK_TEXT,
    TASK_TERM,
    TASK_FOCUS,
    TASK_FIELDS,
    TASK_DIRECTORS,
    TASK_NUMBER,
    TASK_ENVIRONMENT,
    TASK_LEAVE,
    TASK_REDEX_END
} TaskKind;

typedef struct {
    TaskKind kind;
    WithinKind within;
    int32_t depth;
    Word word; // for TASK_LEAVE, a node's number
    const char *text;
} Task;

typedef struct {
    bool marked, open, written;
    uint32_t label;
} Node;

typedef struct {
    const Subject *subject;
    const Machine *machine;
    const Microprogram *program;
    TermStyle style;
    Names names;

    Spine spine;
    Word *links;
    uint32_t in_term, in_redex; // how many links
    WordMap levels;             // by address: one more than its index in `links`

    uint32_t reach; // the links, and the things still to print, that this attempt shows
    int32_t depth;

    WordMap numbers; // by pointer: its index in `nodes`
    Node *nodes;
    Task *tasks;
    uint32_t room, node_count, task_count, label_count, columns;
    bool overflowed;
    TermText out;
} Writer;

static void put(Writer *writer, const char *text) {
    writer->columns += text_columns(text);
    writer->overflowed |= writer->columns > writer->style.limit;
    if (writer->overflowed)
        return;
    size_t size = strlen(text);
    memcpy(writer->out.text + writer->out.length, text, size + 1);
    writer->out.length += size;
}

static void leave_out(Writer *writer) {
    put(writer, "…");
    writer->out.cut = true;
}

// Tasks are done in the opposite order to that in which they are pushed.
static void push(Writer *writer, Task task) {
    writer->overflowed |= writer->task_count == writer->room * TASKS_A_NODE;
    if (!writer->overflowed)
        writer->tasks[writer->task_count++] = task;
}

static void push_text(Writer *writer, const char *text) {
    push(writer, (Task){TASK_TEXT, .text = text});
}

static void push_after(Writer *writer, const char *text, Task task) {
    push(writer, task);
    push_text(writer, text);
}

static Task part(Word word, WithinKind within, int32_t depth) {
    depth -= within == WITHIN_FUNCTION ? 1 : ARGUMENT_DEPTH;
    return (Task){TASK_TERM, within, depth, .word = word};
}

static void enclose(Writer *writer, const char *open, const char *close) {
    put(writer, open);
    push_text(writer, close);
}

static Cell cell_at(const Writer *writer, Word pointer) {
    return machine_peek(writer->machine, word_value(pointer));
}

// The focus is level 0, and the cells of the spine count up from it.
static Task level_task(const Writer *writer, uint32_t level, WithinKind within) {
    if (level == 0)
        return (Task){TASK_FOCUS, within, writer->depth, .word = writer->spine.focus};
    return (Task){TASK_TERM, within, writer->depth, .word = writer->links[level - 1]};
}

static void write_level(Writer *writer, uint32_t level) {
    Word link = writer->links[level - 1];
    Task operand = part(cell_at(writer, link).tail, WITHIN_ARGUMENT, writer->depth);
    if (form_of(writer->program, link) == FORM_BACK) {
        push_after(writer, " ", operand);
        push(writer, level_task(writer, level - 1, WITHIN_FUNCTION));
        return;
    }
    Waiting waiting = waiting_of(writer->program, link);
    waiting.has_operand &= !sharing_kind(writer->program, link); // its index is in its sign
    put(writer, describe_sign(writer->subject, link).text);
    if (waiting.has_operand && !waiting.operand_first)
        push_after(writer, " ", operand);
    push_after(writer, " ", level_task(writer, level - 1, WITHIN_ARGUMENT));
    if (waiting.has_operand && waiting.operand_first)
        push_after(writer, " ", operand);
}

// In a run-length string, the cell's head says how many times its directors come.
static void put_middle(Writer *writer, Word middle, bool unary) {
    Word count = cell_at(writer, follow_forwarding(writer->machine, middle)).head;
    uint32_t times = word_code(count) ? word_value(count) : 1;
    while (times-- && !writer->overflowed)
        put(writer, directors_of(writer->program, middle, unary).signs);
}

// Returns the node that has the two sides.
static Word put_directors(Writer *writer, Word word) {
    const Microprogram *program = writer->program;
    bool is_long = form_of(program, word) == FORM_LONG;
    Cell cell = cell_at(writer, word);
    Word node = is_long ? follow_forwarding(writer->machine, cell.head) : word;
    bool unary = form_of(program, node) == FORM_UNARY;
    put(writer, directors_of(program, word, unary).signs);
    if (is_long) {
        for (Word middle = cell.tail; form_of(program, middle) == FORM_MORE && !writer->overflowed;
             middle = cell_at(writer, follow_forwarding(writer->machine, middle)).tail)
            put_middle(writer, middle, unary);
        put(writer, directors_of(program, node, unary).signs);
    }
    return node;
}

static void write_directors(Writer *writer, Word word, int32_t depth) {
    Word node = put_directors(writer, word);
    Cell cell = cell_at(writer, node);
    if (form_of(writer->program, node) != FORM_UNARY)
        push_after(writer, ", ", part(cell.tail, WITHIN_BODY, depth));
    push_after(writer, ", ", part(cell.head, WITHIN_BODY, depth));
}

static void write_fields(Writer *writer, Word word, int32_t depth) {
    Cell cell = cell_at(writer, follow_forwarding(writer->machine, word));
    Form form = form_of(writer->program, word);
    if (form != FORM_DATA || word_code(word) % 2 == 0)
        push_after(writer, " ", part(cell.tail, WITHIN_ARGUMENT, depth));
    if (form != FORM_CELL && form_of(writer->program, cell.head) == FORM_MORE &&
        word_code(cell.head) == 0)
        push(writer, (Task){TASK_FIELDS, .depth = depth, .word = cell.head});
    else
        push_after(writer, " ", part(cell.head, WITHIN_ARGUMENT, depth));
}

// As in `{Nil: a | rest}`.
static void write_table(Writer *writer, Word word, int32_t depth) {
    Cell cell = cell_at(writer, word);
    Word constructor =
        word_make(label_make(program_tag_named(writer->program, "CON"), word_code(word)), 0);
    put(writer, describe_sign(writer->subject, constructor).text);
    push_after(writer, " | ", part(cell.tail, WITHIN_BODY, depth));
    push_after(writer, " → ", part(cell.head, WITHIN_BODY, depth));
}

// As in `λ%1.e`, `<a, b>0` and `L0 e`.
static void write_sharing(Writer *writer, Word word, int32_t depth) {
    Cell cell = cell_at(writer, word);
    SharingKind kind = sharing_kind(writer->program, word);
    if (kind == SHARING_FAN_OUT) {
        Cell pair = cell_at(writer, follow_forwarding(writer->machine, cell.head));
        put(writer, "<");
        push_after(writer, ">", part(cell.tail, WITHIN_FUNCTION, depth));
        push_after(writer, ", ", part(pair.tail, WITHIN_BODY, depth));
        push(writer, part(pair.head, WITHIN_BODY, depth));
        return;
    }
    put(writer, describe_sign(writer->subject, word).text);
    uint32_t level = word_map_get(&writer->levels, word_value(word));
    if (kind == SHARING_LAMBDA) {
        push_after(writer, ".", part(cell.head, WITHIN_BODY, depth + ARGUMENT_DEPTH - 1));
        push(writer, part(cell.tail, WITHIN_FUNCTION, depth + 1));
    } else if (level) { // the fan's other side is on the spine, so its head is reversed
        push_after(writer, " ", level_task(writer, level - 1, WITHIN_ARGUMENT));
    } else {
        push_after(writer, " ", part(cell.head, WITHIN_ARGUMENT, depth));
    }
}

// False if the phrase is empty.
static bool write_phrase(Writer *writer, Phrase phrase, int32_t depth, uint32_t level) {
    for (size_t i = PHRASE_LIMIT; i-- > 0;) {
        Piece piece = phrase.pieces[i];
        if (piece.kind == PIECE_TEXT)
            push_text(writer, piece.text);
        else if (piece.kind == PIECE_TERM)
            push(writer, part(piece.word, piece.within, depth));
        else if (piece.kind == PIECE_BELOW && level)
            push(writer, level_task(writer, level - 1, piece.within));
        else if (piece.kind == PIECE_DIRECTORS)
            push(writer, (Task){TASK_DIRECTORS, .word = piece.word});
        else if (piece.kind == PIECE_NUMBER)
            push(writer, (Task){TASK_NUMBER, .word = piece.word});
        else if (piece.kind == PIECE_ENVIRONMENT)
            push(writer, (Task){TASK_ENVIRONMENT, .depth = depth, .word = piece.word});
    }
    return phrase.pieces[0].kind != PIECE_END;
}

static void put_number(Writer *writer, Word number) {
    char text[16];
    snprintf(text, sizeof text, "%u", (unsigned)number);
    put(writer, text);
}

// Innermost first. A function's own cell holds no value.
static void write_environment(Writer *writer, Word word, int32_t depth) {
    const Microprogram *program = writer->program;
    if (!closure_holds_values(writer->machine, word))
        return;
    if (depth < 0) {
        leave_out(writer);
        return;
    }
    Cell cell = cell_at(writer, follow_forwarding(writer->machine, word));
    if (closure_holds_values(writer->machine, cell.head))
        push_after(writer, " ", (Task){TASK_ENVIRONMENT, .depth = depth - 1, .word = cell.head});
    if (closure_arity(program, word))
        put(writer, "λ");
    else
        push(writer, part(cell.tail, WITHIN_ARGUMENT, depth));
}

static Phrase own_phrase(const Writer *writer, Task task, uint32_t level) {
    const Machine *machine = writer->machine;
    if (level == 1 && !writer->spine.bare && closure_is_code(machine, writer->spine.focus))
        return closure_of((Piece){PIECE_BELOW, .within = WITHIN_BODY},
                          cell_at(writer, writer->links[0]).tail);
    Phrase phrase = closure_phrase(machine, task.word, task.within);
    return phrase.pieces[0].kind == PIECE_END ? closed_phrase(machine, task.word, task.within)
                                              : phrase;
}

static void write_node(Writer *writer, Task task, uint32_t level) {
    if (write_phrase(writer, own_phrase(writer, task, level), task.depth, level))
        return;
    Form form = form_of(writer->program, task.word);
    if (form == FORM_BINARY || form == FORM_UNARY || form == FORM_LONG) {
        enclose(writer, "(", ")");
        write_directors(writer, task.word, task.depth);
        return;
    }
    if (form == FORM_MORE && word_code(task.word)) {
        enclose(writer, "{", "}");
        write_table(writer, task.word, task.depth);
        return;
    }
    SharingKind kind = sharing_kind(writer->program, task.word);
    if (kind ? kind != SHARING_FAN_OUT && task.within != WITHIN_BODY
             : task.within == WITHIN_ARGUMENT)
        enclose(writer, "(", ")");
    if (level) {
        write_level(writer, level);
    } else if (kind) {
        write_sharing(writer, task.word, task.depth);
    } else if (form == FORM_APPLICATION) {
        Cell cell = cell_at(writer, task.word);
        push_after(writer, " ", part(cell.tail, WITHIN_ARGUMENT, task.depth));
        push(writer, part(cell.head, WITHIN_FUNCTION, task.depth));
    } else {
        put(writer, describe_sign(writer->subject, task.word).text);
        write_fields(writer, task.word, task.depth);
    }
}

static void put_label(Writer *writer, Node *node, const char *after) {
    if (!node->label)
        node->label = ++writer->label_count;
    char text[16];
    snprintf(text, sizeof text, "%%%u%s", (unsigned)node->label, after);
    put(writer, text);
}

static void write_shared(Writer *writer, Task task, uint32_t level) {
    Word key = level ? writer->links[level - 1] : task.word;
    uint32_t number = word_map_get(&writer->numbers, key);
    if (!number) {
        writer->overflowed |= writer->node_count == writer->room;
        if (writer->overflowed)
            return;
        number = ++writer->node_count;
        word_map_put(&writer->numbers, key, number);
        writer->nodes[number] = (Node){0};
    }
    Node *node = &writer->nodes[number];
    bool is_variable = sharing_kind(writer->program, key) == SHARING_VARIABLE;
    if (is_variable || (writer->style.unshared ? node->open : node->written)) {
        node->marked = true;
        put_label(writer, node, "");
        return;
    }
    node->open = node->written = true;
    push(writer, (Task){TASK_LEAVE, .word = number});
    if (node->marked) {
        put_label(writer, node, "=");
        task.within = WITHIN_ARGUMENT;
    }
    write_node(writer, task, level);
}

static uint32_t level_of(const Writer *writer, Word word) {
    bool applies =
        form_of(writer->program, word) == FORM_APPLICATION || is_link(writer->program, word);
    return applies ? word_map_get(&writer->levels, word_value(word)) : 0;
}

// Leaves in `name` the first that it passes. False for a chain that does not end.
static bool skip_indirections(const Writer *writer, Word *word, const char **name) {
    for (uint32_t i = 0; i < CHAIN_LIMIT; i++) {
        *word = follow_forwarding(writer->machine, *word);
        if (!is_pointer(writer->program, *word))
            return true;
        if (!*name)
            *name = names_find(&writer->names, *word);
        Cell cell = cell_at(writer, *word);
        if (is_unwritten(writer->machine, word_value(*word)) ||
            !is_indirection(writer->program, *word, cell))
            return true;
        *word = cell.tail;
    }
    return false;
}

static void begin_redex(Writer *writer) {
    if (writer->out.redex_end)
        return;
    writer->out.redex_start = writer->out.length;
    push(writer, (Task){.kind = TASK_REDEX_END});
}

static void write_term(Writer *writer, Task task) {
    const char *name = NULL;
    bool ends = skip_indirections(writer, &task.word, &name);
    uint32_t level = level_of(writer, task.word);
    bool is_focus = task.kind == TASK_FOCUS;
    if (writer->in_redex ? level == writer->in_redex && is_link(writer->program, task.word)
                         : is_focus)
        begin_redex(writer);
    if (is_focus && writer->spine.substitution) {
        push_text(writer, "]");
        push_after(writer, "[", part(writer->spine.substitution, WITHIN_BODY, task.depth));
        task.within = WITHIN_ARGUMENT;
    }
    if (is_focus && writer->spine.bare) {
        write_phrase(writer,
                     closure_of((Piece){PIECE_TERM, WITHIN_BODY, .word = task.word},
                                writer->spine.environment),
                     task.depth, 0);
        return;
    }
    // A name for the whole term would never show it change.
    bool folds = !writer->style.unnamed && !level && !(is_focus && !writer->in_term);
    if (!is_pointer(writer->program, task.word))
        put(writer, describe_sign(writer->subject, task.word).text);
    else if (name && folds)
        put(writer, describe_name(name, DESCRIPTION_SIZE).text);
    else if (!ends || level > writer->reach || (!level && task.depth < 0))
        leave_out(writer);
    else if (!level && (is_unwritten(writer->machine, word_value(task.word)) ||
                        is_link(writer->program, task.word)))
        put(writer, "?");
    else
        write_shared(writer, task, level);
}

static void write_all(Writer *writer, Task first) {
    push(writer, first);
    while (writer->task_count && !writer->overflowed) {
        Task task = writer->tasks[--writer->task_count];
        if (task.kind == TASK_TEXT)
            put(writer, task.text);
        else if (task.kind == TASK_FIELDS)
            write_fields(writer, task.word, task.depth);
        else if (task.kind == TASK_DIRECTORS)
            put_directors(writer, task.word);
        else if (task.kind == TASK_NUMBER)
            put_number(writer, task.word);
        else if (task.kind == TASK_ENVIRONMENT)
            write_environment(writer, task.word, task.depth);
        else if (task.kind == TASK_LEAVE)
            writer->nodes[task.word].open = false;
        else if (task.kind == TASK_REDEX_END)
            writer->out.redex_end = writer->out.length;
        else
            write_term(writer, task);
    }
}

// The end of the output's last line.
static void write_printed(Writer *writer, uint32_t columns) {
    const TextTail *output = &writer->subject->scene->output;
    const char *end = output->bytes + output->length, *start = end;
    while (start > output->bytes && start[-1] != '\n' && (size_t)(end - start) < columns)
        start--;
    if (start > output->bytes ? start[-1] != '\n' : output->total > output->length)
        leave_out(writer);
    for (; start < end; start++)
        put(writer, describe_name((char[]){*start, '\0'}, 1).text);
}

static void write_next_to_print(Writer *writer, uint32_t *link) {
    put(writer, " ");
    while (*link < writer->spine.count) {
        Word item = cell_at(writer, writer->links[(*link)++]).tail;
        if (!is_named(writer->program, item, "CLOSE")) {
            write_all(writer, (Task){TASK_TERM, WITHIN_ARGUMENT, writer->depth, .word = item});
            return;
        }
    }
    leave_out(writer);
}

// Closes what the output has opened, as the decoder will.
static void write_unprinted(Writer *writer, const Decoder *decoder) {
    uint32_t link = writer->in_term, shown = 0;
    for (uint32_t run = decoder->stack_count; run-- > 0;) {
        uint32_t kind = decoder->stack[run].kind;
        for (uint32_t left = decoder->stack[run].count; left-- > 0;) {
            if (shown++ == writer->reach || writer->overflowed) {
                put(writer, " ");
                leave_out(writer);
                return;
            }
            uint32_t outer = left ? kind : run ? decoder->stack[run - 1].kind : WITHIN_BODY;
            if (kind == WITHIN_FUNCTION)
                write_next_to_print(writer, &link);
            if (outer == WITHIN_ARGUMENT || (kind == WITHIN_BODY && outer == WITHIN_FUNCTION))
                put(writer, ")");
        }
    }
}

static void write_pass(Writer *writer) {
    writer->task_count = writer->label_count = writer->columns = 0;
    writer->out = (TermText){.text = writer->out.text};
    writer->out.text[0] = '\0';
    const Scene *scene = writer->subject->scene;
    if (scene && is_named(writer->program, writer->spine.focus, "END")) {
        write_printed(writer, writer->style.limit - 1);
        return;
    }
    const Decoder *decoder = scene ? &scene->decoder : &(Decoder){0};
    uint32_t open = decoder->stack_count;
    if (open)
        write_printed(writer, writer->style.limit / (writer->depth == DEPTH_ANY ? 1 : 4));
    WithinKind within = open ? (WithinKind)decoder->stack[open - 1].kind : WITHIN_BODY;
    uint32_t top = writer->in_term < writer->reach ? writer->in_term : writer->reach;
    bool whole = top == writer->in_term && !(writer->spine.cut && top == writer->spine.count);
    if (!whole) {
        leave_out(writer);
        put(writer, " ");
    }
    write_all(writer, level_task(writer, top, whole ? within : WITHIN_ARGUMENT));
    if (whole)
        write_unprinted(writer, decoder);
    else
        put(writer, " …");
}

static bool attempt(Writer *writer, uint32_t reach, int32_t depth) {
    writer->reach = reach;
    writer->depth = depth;
    writer->overflowed = false;
    writer->node_count = 0;
    word_map_clear(&writer->numbers);
    write_pass(writer);
    if (writer->overflowed)
        return false;
    for (uint32_t i = 1; i <= writer->node_count; i++)
        writer->nodes[i] = (Node){.marked = writer->nodes[i].marked};
    write_pass(writer);
    return !writer->overflowed;
}

static void write_what_fits(Writer *writer) {
    uint32_t reach = writer->room;
    if (attempt(writer, reach, DEPTH_ANY))
        return;
    while (reach > 8 && !attempt(writer, reach, DEPTH_WANTED))
        reach /= 2;
    while (reach && !attempt(writer, reach, 0))
        reach /= 2;
    int32_t fits = 0;
    for (int32_t step = DEPTH_MOST / 2; step; step /= 2)
        if (attempt(writer, reach, fits + step))
            fits += step;
    if (!attempt(writer, reach, fits)) {
        writer->out = (TermText){.text = writer->out.text};
        writer->overflowed = false;
        writer->columns = 0;
        leave_out(writer);
    }
}

static void find_levels(Writer *writer) {
    writer->spine = spine_find(writer->machine, writer->links, writer->room);
    while (writer->in_term < writer->spine.count) {
        Word link = writer->links[writer->in_term];
        bool prints = form_of(writer->program, link) == FORM_FRAME &&
                      waiting_of(writer->program, link).prints;
        if (prints || word_map_get(&writer->levels, word_value(link)))
            break;
        word_map_put(&writer->levels, word_value(link), ++writer->in_term);
    }
    writer->in_redex = spine_redex(writer->machine, &writer->spine, writer->links);
}

TermText term_text(const Subject *subject, TermStyle style) {
    style.limit = style.limit ? style.limit : TERM_LIMIT_DEFAULT;
    style.limit = style.limit < LIMIT_LEAST ? LIMIT_LEAST : style.limit;
    style.limit = style.limit > LIMIT_MOST ? LIMIT_MOST : style.limit;
    // A node takes two characters at least.
    size_t room = style.limit / 2 + 1;
    Writer writer = {.subject = subject,
                     .machine = subject->machine,
                     .program = subject->machine->program,
                     .style = style,
                     .room = (uint32_t)room,
                     .links = calloc(room, sizeof(Word)),
                     .nodes = calloc(room + 1, sizeof(Node)),
                     .tasks = malloc(room * TASKS_A_NODE * sizeof(Task)),
                     .out.text = malloc(4 * (size_t)style.limit + 1)};
    if (writer.links && writer.nodes && writer.tasks && writer.out.text &&
        names_init(&writer.names, subject) && word_map_init(&writer.levels, room) &&
        word_map_init(&writer.numbers, room)) {
        find_levels(&writer);
        write_what_fits(&writer);
    } else {
        term_text_free(&writer.out);
    }
    names_free(&writer.names);
    word_map_free(&writer.levels);
    word_map_free(&writer.numbers);
    free(writer.links);
    free(writer.nodes);
    free(writer.tasks);
    return writer.out;
}

void term_text_free(TermText *term) {
    free(term->text);
    *term = (TermText){0};
}

#include "cli/session/microcode.h"

#include <string.h>

#include "cli/session/input.h"
#include "compiler/scheme.h"
#include "microcode/shipped.h"
#include "sim/image/store.h"

static AssembleOptions assembly_of(const Options *options) {
    return (AssembleOptions){.defines = options->defines.items,
                             .define_count = options->defines.count,
                             .library = shipped_sources};
}

static bool assemble_input(const Input *input, const Options *options, Microprogram *program,
                           Diagnostic *error) {
    AssembleOptions assembly = assembly_of(options);
    Source *source = input_source(input, error);
    bool assembled = source && assemble(source, &assembly, program, error);
    source_free(source);
    return assembled;
}

static bool decode_input(const Input *input, const Options *options, Microprogram *program,
                         Diagnostic *error) {
    SimError why;
    return options_refuse(options, OPTION(DEFINE), "microcode that is already assembled", error) &&
           (store_decode(input->bytes.data, input->bytes.length, program, &why) ||
            input_refuse(input, &why, error));
}

bool microcode_load(const char *path, const Options *options, Microprogram *program,
                    Diagnostic *error) {
    Input input;
    if (!input_read(&input, (InputName){.text = path}, error))
        return false;
    bool loaded = input.kind == CONTAINER_NONE ? assemble_input(&input, options, program, error)
                                               : decode_input(&input, options, program, error);
    input_free(&input);
    return loaded;
}

static bool load_shipped(const char *scheme, const Options *options, Microprogram *program,
                         Diagnostic *error) {
    if (!scheme_named(scheme, error))
        return false;
    if (options->defines.count == 0) {
        SimError why;
        return shipped_program(scheme, program, &why) ||
               diagnostic_error(error, NOWHERE, "%s", why.message);
    }
    AssembleOptions assembly = assembly_of(options);
    Buffer name = {0};
    buffer_printf(&name, "%s.mc", scheme);
    bool assembled = assemble_library(name.data, &assembly, program, error);
    buffer_free(&name);
    return assembled;
}

bool microcode_choose(const Options *options, const char *scheme, Microprogram *program,
                      Diagnostic *error) {
    if (options->scheme)
        scheme = options->scheme;
    if (!options->microcode)
        return load_shipped(scheme ? scheme : scheme_at(0)->name, options, program, error);
    if (!microcode_load(options->microcode, options, program, error))
        return false;
    if (!options->scheme || strcmp(options->scheme, program->scheme) == 0)
        return true;
    diagnostic_error(error, NOWHERE, "'%s' is microcode for the scheme '%s', not '%s'",
                     options->microcode, program->scheme, options->scheme);
    program_free(program);
    return false;
}

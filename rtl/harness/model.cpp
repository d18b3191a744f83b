#include "rtl/harness/model.h"

#include <cerrno>

#include "Vskim.h"

// The faulty copies of tests/rtl/faults.sh do without waves, which halves their build.
#if VM_TRACE
#include "verilated_fst_c.h"
#endif

// By default a context starts a thread for each core, which this model would leave idle.
struct Context : VerilatedContext {
    Context() {
        threads(1);
    }
};

struct Model {
    Context context;
    Vskim top{&context, "skim"};
#if VM_TRACE
    VerilatedFstC wave;
#endif
    int wave_failure = 0;
};

// The FST writer ignores a write that fails, so errno is the only witness.
template <typename Action> static void watch_wave(Model *model, Action action) {
    errno = 0;
    action();
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO)
        model->wave_failure = errno;
}

Model *model_new(Pins *pins, [[maybe_unused]] const char *wave) {
    Model *model = new Model;
#define CONNECT_PIN(type, name) pins->name = &model->top.name;
#define CONNECT_BUS(name) pins->name = model->top.name.data();
    MODEL_PINS(CONNECT_PIN, CONNECT_BUS)
#if VM_TRACE
    if (wave) {
        model->context.traceEverOn(true);
        model->top.trace(&model->wave, 99);
        watch_wave(model, [&] { model->wave.open(wave); });
    }
#endif
    model->top.eval();
    return model;
}

int model_close_wave(Model *model) {
#if VM_TRACE
    watch_wave(model, [&] { model->wave.close(); });
#endif
    return model->wave_failure;
}

void model_free(Model *model) {
    model->top.final();
    delete model;
}

void model_eval(Model *model) {
    model->top.eval();
}

void model_dump([[maybe_unused]] Model *model, [[maybe_unused]] uint64_t time) {
#if VM_TRACE
    if (!model->wave_failure)
        watch_wave(model, [&] { model->wave.dump(time); });
#endif
}

// skim-view: the companion that skim becomes for `view`.
#include <signal.h>
#include <stdio.h>

#include "support/deep_stack.h"
#include "viz/window.h"

static bool view(const Options *options, Diagnostic *error) {
    Shell shell;
    if (!shell_open(&shell, options, error))
        return false;
    int width = options->width, height = options->height;
    bool shown = options->screenshot
                     ? screenshot_write(&shell, width, height, options->screenshot, error)
                     : window_run(&shell, width, height, error);
    bool finished = shown && workbench_finish(&shell.bench, error);
    shell_close(&shell);
    return finished;
}

// A signal must reach the thread that waits for events, or that would sleep on.
static void mask_signals(int how) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(how, &signals, NULL);
}

static int deep_main(void *argument) {
    mask_signals(SIG_UNBLOCK);
    char **words = argument;
    int count = 0;
    while (words[count])
        count++;
    Options options = options_default();
    Diagnostic error = {0};
    bool viewed = (count == 0 || options_parse(&options, ~OPTION(CONFIG), count, words, &error)) &&
                  view(&options, &error);
    fputs(diagnostic_text(&error), stderr);
    diagnostic_free(&error);
    options_free(&options);
    return viewed ? EXIT_DONE : EXIT_BAD_INPUT;
}

int main(int argc, char **argv) {
    mask_signals(SIG_BLOCK);
    return with_deep_stack(deep_main, argv + (argc > 0));
}

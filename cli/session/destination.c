#include "cli/session/destination.h"

#include <errno.h>
#include <libgen.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_device_or_stream(const char *path) {
    struct stat status;
    return strcmp(path, "-") == 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static bool is_same_file(const char *path, const char *other) {
    struct stat a, b;
    if (!other)
        return false;
    return strcmp(path, other) == 0 || (stat(path, &a) == 0 && stat(other, &b) == 0 &&
                                        a.st_dev == b.st_dev && a.st_ino == b.st_ino);
}

// Null if there is none.
static const char *obstacle(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0) {
        if (S_ISDIR(status.st_mode))
            return "it is a folder, not a file";
        return access(path, W_OK) ? strerror(errno) : NULL;
    }
    if (errno != ENOENT || !*path)
        return strerror(errno);
    char *copy = checked_strdup(path);
    const char *reason = access(dirname(copy), W_OK) ? strerror(errno) : NULL;
    free(copy);
    return reason;
}

static bool is_input(const Options *options, const char *path) {
    for (size_t i = 0; i < options->inputs.count; i++) {
        InputName input = options->inputs.items[i];
        if (!input.is_expression && is_same_file(path, input.text))
            return true;
    }
    return false;
}

bool destinations_check(const Options *options, bool resuming, Diagnostic *error) {
    const char *paths[] = {options->save,    options->json,       options->wave, options->output,
                           options->listing, options->screenshot, options->svg,  options->record};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        const char *path = paths[i];
        if (!path || is_device_or_stream(path))
            continue;
        const char *reason = obstacle(path);
        bool renews_snapshot = resuming && path == options->save;
        if ((is_input(options, path) && !renews_snapshot) ||
            is_same_file(path, options->microcode) || is_same_file(path, options->program_input))
            reason = "it is also an input";
        for (size_t earlier = 0; earlier < i; earlier++)
            if (is_same_file(path, paths[earlier]))
                reason = "two options name it";
        if (reason)
            return diagnostic_error(error, NOWHERE, "cannot write '%s': %s", path, reason);
    }
    return true;
}

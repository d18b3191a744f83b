#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

// A static function that returns an int gives 0 or an errno value, unless it says otherwise.

enum { MEBIBYTE = 1 << 20, READ_CHUNK = 1 << 14, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

static bool is_standard_stream(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *file_input_name(const char *path) {
    return is_standard_stream(path) ? "<stdin>" : path;
}

bool path_has_extension(const char *path, const char *extension) {
    size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && strcasecmp(path + length - tail, extension) == 0;
}

bool file_too_large(const char *name, size_t limit, Diagnostic *error) {
    bool whole = limit % MEBIBYTE == 0;
    return diagnostic_error(error, NOWHERE, "'%s' is larger than the limit of %zu %s", name,
                            whole ? limit / MEBIBYTE : limit, whole ? "MiB" : "bytes");
}

static const char *describe(int failure) {
    return failure == EISDIR ? "it is a folder, not a file" : strerror(failure);
}

static int read_all(int descriptor, size_t limit, Buffer *bytes) {
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        (size_t)status.st_size > limit)
        return EFBIG;
    for (char chunk[READ_CHUNK];;) {
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count < 0)
            return errno;
        if ((size_t)count > limit - bytes->length)
            return EFBIG;
        buffer_append(bytes, chunk, (size_t)count);
        if (count == 0)
            return 0;
    }
}

static int read_path(const char *path, size_t limit, Buffer *bytes) {
    if (is_standard_stream(path))
        return read_all(STDIN_FILENO, limit, bytes);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int failure = read_all(descriptor, limit, bytes);
    close(descriptor);
    return failure;
}

bool file_read(const char *path, size_t limit, Buffer *bytes, Diagnostic *error) {
    int failure = read_path(path, limit, bytes);
    if (!failure)
        return true;
    buffer_free(bytes);
    const char *name = file_input_name(path);
    if (failure == EFBIG)
        return file_too_large(name, limit, error);
    return diagnostic_error(error, NOWHERE, "cannot read '%s': %s", name, describe(failure));
}

static int write_all(int descriptor, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, bytes + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

static int write_stream(FILE *stream, const void *bytes, size_t size) {
    return fflush(stream) ? errno : write_all(fileno(stream), bytes, size);
}

// A full disk may show only on closing.
static int close_after(int descriptor, int failure) {
    return close(descriptor) && !failure ? errno : failure;
}

static int write_directly(const char *path, const void *bytes, size_t size) {
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, bytes, size));
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

// Returns a descriptor, or -1. A rename is atomic only within one file system, hence the folder.
static int create_beside(const char *path, Buffer *name) {
    for (unsigned attempt = 0;; attempt++) {
        buffer_truncate(name, 0);
        buffer_append(name, path, folder_length(path));
        buffer_printf(name, ".skim-%ld-%u.tmp", (long)getpid(), attempt);
        int descriptor =
            open(buffer_text(name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
}

static int replace(const char *path, const struct stat *old, const void *bytes, size_t size) {
    Buffer temporary = {0};
    int descriptor = create_beside(path, &temporary);
    int failure = errno;
    if (descriptor >= 0) {
        // Some file systems have no permissions; the contents matter more.
        if (old)
            (void)fchmod(descriptor, old->st_mode & PERMISSION_BITS);
        failure = write_all(descriptor, bytes, size);
        if (!failure && fsync(descriptor) && errno != EINVAL)
            failure = errno;
        failure = close_after(descriptor, failure);
        if (!failure && rename(buffer_text(&temporary), path))
            failure = errno;
        if (failure)
            unlink(buffer_text(&temporary));
    }
    buffer_free(&temporary);
    return failure;
}

// The links do not loop: stat has followed them to a file, or to a name that is still free.
static int replace_through_links(const char *path, const struct stat *old, const void *bytes,
                                 size_t size) {
    char link[PATH_MAX];
    ssize_t length = readlink(path, link, sizeof link);
    if (length <= 0)
        return replace(path, old, bytes, size);
    Buffer target = {0};
    buffer_append(&target, path, link[0] == '/' ? 0 : folder_length(path));
    buffer_append(&target, link, (size_t)length);
    int failure = replace_through_links(buffer_text(&target), old, bytes, size);
    buffer_free(&target);
    return failure;
}

// True of /dev/stdout, even when the shell has pointed it at an ordinary file.
static bool is_open_as(const struct stat *file, FILE *stream) {
    struct stat opened;
    return fstat(fileno(stream), &opened) == 0 && opened.st_dev == file->st_dev &&
           opened.st_ino == file->st_ino;
}

static int write_path(const char *path, const void *bytes, size_t size) {
    struct stat old;
    if (is_standard_stream(path))
        return write_stream(stdout, bytes, size);
    if (stat(path, &old))
        return errno == ENOENT ? replace_through_links(path, NULL, bytes, size) : errno;
    if (is_open_as(&old, stdout))
        return write_stream(stdout, bytes, size);
    if (is_open_as(&old, stderr))
        return write_stream(stderr, bytes, size);
    if (!S_ISREG(old.st_mode) || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0)
        return write_directly(path, bytes, size);
    return access(path, W_OK) ? errno : replace_through_links(path, &old, bytes, size);
}

static bool check_written(const char *path, int failure, Diagnostic *error) {
    if (!failure)
        return true;
    return diagnostic_error(error, NOWHERE, "cannot write '%s': %s",
                            is_standard_stream(path) ? "<stdout>" : path, describe(failure));
}

bool file_write(const char *path, const void *bytes, size_t size, Diagnostic *error) {
    return check_written(path, write_path(path, bytes, size), error);
}

bool file_begin(const char *path, Buffer *draft, Diagnostic *error) {
    int descriptor = create_beside(path, draft);
    int failure = descriptor < 0 ? errno : close_after(descriptor, 0);
    if (failure)
        buffer_free(draft);
    return check_written(path, failure, error);
}

bool file_finish(const char *path, Buffer *draft, int failure, Diagnostic *error) {
    if (!failure && rename(buffer_text(draft), path))
        failure = errno;
    file_abandon(draft);
    return check_written(path, failure, error);
}

void file_abandon(Buffer *draft) {
    unlink(buffer_text(draft));
    buffer_free(draft);
}

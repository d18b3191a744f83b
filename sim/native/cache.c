#include "sim/native/cache.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "sim/hash.h"
#include "sim/native/compile.h"

enum { UNUSED_SECONDS_KEPT = 30 * 24 * 60 * 60 };

typedef char Path[PATH_MAX];

static bool join(Path path, const char *folder, const char *name) {
    int length = snprintf(path, PATH_MAX, "%s/%s", folder, name);
    return length > 0 && length < PATH_MAX;
}

static bool find_private_folder(Path folder) {
    Path parent;
    const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (!(cache && *cache == '/' ? join(parent, cache, ".")
                                 : home && *home == '/' && join(parent, home, ".cache")))
        return false;
    mkdir(cache && *cache == '/' ? cache : parent, 0700);
    if (!join(folder, parent, "skim"))
        return false;
    mkdir(folder, 0700);
    struct stat status;
    return stat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           !(status.st_mode & (S_IWGRP | S_IWOTH));
}

// Hashes all but the file's last `spare` bytes, starting from the key of its source.
static uint64_t hash_file(FILE *file, size_t spare, uint64_t key) {
    struct stat status;
    if (fstat(fileno(file), &status) == 0)
        for (off_t left = status.st_size - (off_t)spare; left > 0; left--)
            key = hash_more(key, &(uint8_t){(uint8_t)getc(file)}, 1);
    return key;
}

// The loader ignores what follows a shared object's contents.
static bool seal(const char *path, uint64_t key) {
    FILE *file = fopen(path, "r+b");
    if (!file)
        return false;
    uint64_t sum = hash_file(file, 0, key);
    bool written = fseek(file, 0, SEEK_END) == 0 && fwrite(&sum, sizeof sum, 1, file) == 1;
    return fclose(file) == 0 && written;
}

static bool is_sealed(const char *path, uint64_t key) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    uint64_t stored, sum = hash_file(file, sizeof stored, key);
    bool sound = fread(&stored, sizeof stored, 1, file) == 1 && stored == sum;
    fclose(file);
    return sound;
}

static void forget_unused_entries(const char *folder) {
    DIR *entries = opendir(folder);
    if (!entries)
        return;
    for (const struct dirent *entry; (entry = readdir(entries));) {
        const char *extension = strrchr(entry->d_name, '.');
        struct stat status;
        if (extension && strcmp(extension, ".so") == 0 &&
            fstatat(dirfd(entries), entry->d_name, &status, 0) == 0 &&
            time(NULL) - status.st_mtime > UNUSED_SECONDS_KEPT)
            unlinkat(dirfd(entries), entry->d_name, 0);
    }
    closedir(entries);
}

static bool write_source(const char *path, const char *source, SimError *error) {
    FILE *file = fopen(path, "w");
    bool written = file && fputs(source, file) >= 0;
    if ((file && fclose(file) != 0) || !written)
        return sim_fail(error, "cannot write %s: %s", path, strerror(errno));
    return true;
}

// Builds in a new folder inside `parent`. The result is kept as `entry`, unless that is null.
static void *build(const char *source, uint64_t key, const char *parent, const char *entry,
                   SimError *error) {
    Path folder, source_path, object_path;
    if (!join(folder, parent, "skim-build-XXXXXX") || !mkdtemp(folder)) {
        sim_fail(error, "cannot make a folder in %s: %s", parent, strerror(errno));
        return NULL;
    }
    void *library = NULL;
    if (!join(source_path, folder, "native.c") || !join(object_path, folder, "native.so")) {
        sim_fail(error, "the path %s is too long", parent);
    } else {
        if (write_source(source_path, source, error) &&
            compile_shared_object(source_path, object_path, error)) {
            bool keep = entry && seal(object_path, key);
            library = dlopen(object_path, RTLD_NOW | RTLD_LOCAL);
            if (!library)
                sim_fail(error, "cannot load the compiled microcode: %s", dlerror());
            else if (keep)
                rename(object_path, entry);
        }
        unlink(source_path);
        unlink(object_path);
    }
    rmdir(folder);
    return library;
}

void *cache_load(const char *source, SimError *error) {
    uint64_t key = hash_more(HASH_START, source, strlen(source));
    char name[32];
    snprintf(name, sizeof name, "%016" PRIx64 ".so", key);

    Path folder, entry;
    if (find_private_folder(folder) && join(entry, folder, name)) {
        void *library = is_sealed(entry, key) ? dlopen(entry, RTLD_NOW | RTLD_LOCAL) : NULL;
        if (library) {
            utimensat(AT_FDCWD, entry, NULL, 0);
            return library;
        }
        if (access(folder, W_OK) == 0) {
            forget_unused_entries(folder);
            return build(source, key, folder, entry, error);
        }
    }
    const char *temporary = getenv("TMPDIR");
    return build(source, key, temporary && *temporary == '/' ? temporary : "/tmp", NULL, error);
}

#include "sim/native/compile.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

// Returns 0, or an errno. The compiler must not read the program's input nor write in its output.
static int spawn_quietly(pid_t *child, char *const *arguments) {
    posix_spawn_file_actions_t actions;
    int problem = posix_spawn_file_actions_init(&actions);
    if (problem)
        return problem;
    for (int stream = STDIN_FILENO; !problem && stream <= STDERR_FILENO; stream++)
        problem = posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    if (!problem)
        problem = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

bool compile_shared_object(const char *source_path, const char *object_path, SimError *error) {
    const char *compiler = getenv("SKIM_CC");
    if (!compiler || !*compiler)
        compiler = "cc";
    // Once the microwords are folded, higher levels take longer and gain nothing.
    const char *arguments[] = {compiler, "-O1", "-std=gnu11", "-w",        "-shared",
                               "-fPIC",  "-o",  object_path,  source_path, NULL};
    pid_t child;
    int status, problem = spawn_quietly(&child, (char *const *)arguments);
    if (problem)
        return sim_fail(error, "cannot run the C compiler '%s': %s", compiler, strerror(problem));
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return sim_fail(error, "lost the C compiler '%s': %s", compiler, strerror(errno));
    if (!WIFEXITED(status) || WEXITSTATUS(status) != 0)
        return sim_fail(error, "the C compiler '%s' failed on the translated microcode", compiler);
    return true;
}

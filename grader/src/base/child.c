#include "base/child.h"

#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

void *shared_new(size_t size)
{
    void *memory = mmap(NULL, MAX(size, 1), PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) {
        g_error("out of memory");
    }
    return memory;
}

void shared_free(void *memory, size_t size)
{
    munmap(memory, MAX(size, 1));
}

pid_t child_start(ChildWork work, void *context, size_t index)
{
    fflush(NULL);
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        /* The signal does not come for a parent that had died already. */
        if (getppid() != parent) {
            _exit(1);
        }
        work(context, index);
        _exit(0);
    }
    return child;
}

static bool finish(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return false;
        }
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

bool child_run(ChildWork work, void *context, size_t index)
{
    const pid_t child = child_start(work, context, index);
    return child > 0 && finish(child);
}

void children_run(ChildWork work, void *context, size_t count)
{
    const size_t cores = g_get_num_processors();
    size_t running = 0;
    for (size_t next = 0; next < count || running > 0;) {
        if (next < count && running < cores) {
            running += child_start(work, context, next++) > 0;
        } else {
            finish(-1);
            running--;
        }
    }
}

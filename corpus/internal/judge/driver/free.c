/* Runs programs as the kernel schedules them, with random inputs and delays. It reads jobs from
   descriptor 3: a program, a seed and a number of runs. Within a run it makes raw system calls,
   in which ThreadSanitizer sees no synchronization. */
#include <dirent.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

struct sc_program { int (*main)(int, char **, char **); const void *threads; };
extern const struct sc_program *const sc_programs[];

static unsigned long long seed;
static int delay_one_in, delays_left;
static int *delayed; /* how many threads are in a delay; the server reads it too */

static unsigned below(unsigned limit) {
    unsigned long long z = __atomic_add_fetch(&seed, 0x9e3779b97f4a7c15ULL, __ATOMIC_RELAXED);
    z = (z ^ z >> 31) * 0xbf58476d1ce4e5b9ULL;
    return (z >> 32) % limit;
}

static void say(const char *format, ...) {
    char line[200];
    int saved = errno;
    va_list arguments;
    va_start(arguments, format);
    syscall(SYS_write, 2, line, vsnprintf(line, sizeof line, format, arguments));
    va_end(arguments);
    errno = saved;
}

static void stop(void) { syscall(SYS_exit_group, 0); }

/* gcc calls this in each basic block. */
void __sanitizer_cov_trace_pc(void) {
    if (!delay_one_in || below(delay_one_in) || delays_left-- <= 0) return;
    int saved = errno;
    __atomic_add_fetch(delayed, 1, __ATOMIC_RELAXED);
    syscall(SYS_nanosleep, &(struct timespec){0, 1000 << below(10)}, 0);
    __atomic_sub_fetch(delayed, 1, __ATOMIC_RELAXED);
    errno = saved;
}

void sc_observe(int line, int negative, unsigned long long value) {
    say(negative ? "witness: program.c:%d: observes %lld\n" : "witness: program.c:%d: observes %llu\n", line, value);
    __sanitizer_cov_trace_pc();
}

void sc_assume(int holds) { if (!holds) stop(); }

int sc_nondet(int low, int high) {
    sc_assume(low <= high);
    return low + below((long)high - low < 1 << 30 ? high - low + 1 : 1 << 30);
}

void __assert_fail(const char *condition, const char *file, unsigned line, const char *function) {
    say("witness: program.c:%u: assertion\n", line);
    stop();
}

static int all_asleep(pid_t child) {
    char text[300];
    snprintf(text, sizeof text, "/proc/%d/task", child);
    DIR *tasks = opendir(text);
    int asleep = tasks && !__atomic_load_n(delayed, __ATOMIC_RELAXED);
    for (struct dirent *task; asleep && (task = readdir(tasks));) {
        snprintf(text, sizeof text, "/proc/%d/task/%.20s/stat", child, task->d_name);
        int fd = task->d_name[0] == '.' ? -1 : open(text, O_RDONLY);
        if (fd < 0) continue;
        int length = read(fd, text, sizeof text - 1);
        close(fd);
        if (length > 0) text[length] = 0, asleep = strchr("SZ", strrchr(text, ')')[2]) != 0;
    }
    if (tasks) closedir(tasks);
    return asleep;
}

/* A run that sleeps, or is in a deadlock, is ended. That claims nothing, so load cannot fail a test. */
static void await(pid_t child) {
    sigset_t ended;
    sigemptyset(&ended), sigaddset(&ended, SIGCHLD);
    for (int calm = 0; waitpid(child, 0, WNOHANG) == 0;) {
        if (sigtimedwait(&ended, 0, &(struct timespec){0, 1500000}) < 0) calm = all_asleep(child) ? calm + 1 : 0;
        if (calm == 2) kill(child, SIGKILL);
    }
}

/* Other threads may still use main's variables while exit runs, so it must not reuse their place. */
__attribute__((noinline)) static int call_main(const struct sc_program *program, char **arguments) {
    volatile char gap[1 << 16];
    gap[0] = 0;
    return program->main(1, arguments, arguments + 1) + gap[0];
}

static void run(const struct sc_program *program, const sigset_t *mask) {
    static char name[] = "program", *arguments[] = {name, 0};
    prctl(PR_SET_PDEATHSIG, SIGKILL), prctl(PR_SET_TIMERSLACK, 1);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {0, 200000}}, 0), setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    sigprocmask(SIG_SETMASK, mask, 0);
    delay_one_in = 1 + below(5), delays_left = 40, errno = 0;
    exit(call_main(program, arguments));
}

int main(void) {
    FILE *jobs = fdopen(3, "r");
    sigset_t ended, mask;
    sigemptyset(&ended), sigaddset(&ended, SIGCHLD), sigprocmask(SIG_BLOCK, &ended, &mask);
    backtrace(&(void *){0}, 1); /* loads once what pthread_exit needs */
    delayed = mmap(0, sizeof *delayed, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    for (int program, first, runs; fscanf(jobs, "%d %d %d", &program, &first, &runs) == 3; say("witness: done\n")) {
        for (int i = 0; i < runs; i++) {
            say("witness: attempt %d\n", i + 1);
            seed = first * 1000003ULL + i, *delayed = 0;
            pid_t child = fork();
            if (child == 0) run(sc_programs[program], &mask);
            if (child > 0) await(child);
        }
    }
    return 0;
}

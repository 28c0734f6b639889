#include <errno.h>
#include <rt.h>
#include <signal.h>
int main(void) {
    sigset_t set, pending;
    siginfo_t info;
    sigemptyset(&set), sigaddset(&set, SIGUSR1), sigprocmask(SIG_BLOCK, &set, 0);
    observe(sigaddset(&set, 32)); // want -1
    observe(sigtimedwait(&set, 0, &(struct timespec){1, 0}) < 0 ? errno : 0); // want 0, 11
    raise(SIGUSR1);
    sigpending(&pending);
    observe(sigismember(&pending, SIGUSR1)); // want 1
    observe(sigtimedwait(&set, &info, &(struct timespec){0, 0}) + info.si_signo); // want 20
}

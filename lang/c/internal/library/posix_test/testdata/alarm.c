#include <rt.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>
int main(void) {
    sigset_t set;
    sigemptyset(&set), sigaddset(&set, SIGALRM);
    switch (nondet(0, 4)) {
    case 0: alarm(1), pause(); break;
    case 1: setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 5}}, 0), pause(); break;
    case 2:
        alarm(2);
        observe(alarm(0)); // want 1..2
        pause(); // want deadlock
    case 3: sigprocmask(SIG_BLOCK, &set, 0), alarm(1), pause(); // want deadlock
    case 4: signal(SIGALRM, SIG_IGN), alarm(1), pause(); // want deadlock
    }
}

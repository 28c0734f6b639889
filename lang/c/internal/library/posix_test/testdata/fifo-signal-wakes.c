// soundcheck: --scheduler fifo
#include "fifo.h"
#include <signal.h>
#include <unistd.h>
sigset_t set;
int after;
void *high(void *arg) {
    int number;
    sigwait(&set, &number);
    observe(after); // want 0
    return 0;
}
int main(void) {
    become(10);
    sigemptyset(&set), sigaddset(&set, SIGUSR1), pthread_sigmask(SIG_BLOCK, &set, 0);
    pthread_t t = start(high, 20);
    nondet(0, 1) ? pthread_kill(t, SIGUSR1) : kill(getpid(), SIGUSR1);
    after = 1;
    pthread_join(t, 0);
}

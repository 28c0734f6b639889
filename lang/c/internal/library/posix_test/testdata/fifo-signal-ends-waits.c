// soundcheck: --scheduler fifo
// The waiter runs its handler and returns before the lower sender goes on.
#include "fifo.h"
#include <semaphore.h>
#include <signal.h>
#include <unistd.h>
sigset_t none, all;
sem_t never;
int after, which;
void nothing(int number) {}
void *high(void *arg) {
    if (which == 0) sigsuspend(&none);
    else pthread_sigmask(SIG_SETMASK, &none, 0), which == 1 ? pause() : which == 2 ? usleep(1) : sem_wait(&never);
    observe(10 * which + after); // want 0, 10, 20, 30
    _exit(0);
}
int main(void) {
    which = nondet(0, 3);
    become(10);
    sem_init(&never, 0, 0), sigfillset(&all), pthread_sigmask(SIG_BLOCK, &all, 0);
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = nothing}, 0);
    pthread_kill(start(high, 20), SIGUSR1);
    after = 1;
}

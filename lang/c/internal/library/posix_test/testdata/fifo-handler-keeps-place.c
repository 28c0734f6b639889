// soundcheck: --scheduler fifo
// A signal is none of the events that move a thread (POSIX XSH 2.8.4).
#include "fifo.h"
#include <signal.h>
int busy;
void nothing(int number) {}
void *peer(void *arg) { assert(!busy); return 0; }
int main(void) {
    sigset_t all;
    become(10);
    sigfillset(&all), pthread_sigmask(SIG_BLOCK, &all, 0);
    start(peer, 10);
    signal(SIGUSR1, nothing);
    busy = 1;
    pthread_sigmask(SIG_UNBLOCK, &all, 0);
    busy = 0;
}

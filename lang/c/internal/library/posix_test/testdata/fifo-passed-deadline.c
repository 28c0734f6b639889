// soundcheck: --scheduler fifo
// A wait whose deadline has passed need not let a peer run. One that blocks does.
#include "fifo.h"
#include <semaphore.h>
#include <unistd.h>
sem_t s;
int ran;
void *peer(void *arg) { ran = 1; return 0; }
int main(void) {
    become(10);
    sem_init(&s, 0, 0);
    start(peer, 10);
    switch (nondet(0, 3)) {
    case 0: sem_timedwait(&s, &(struct timespec){0, 0}), observe(ran); break; // want 0..1
    case 1: sem_timedwait(&s, &(struct timespec){2000000000, 0}), observe(ran); break; // want 1
    case 2: sleep(0), observe(ran); break; // want 0..1
    case 3: sleep(1), observe(ran); // want 1
    }
}

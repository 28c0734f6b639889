// soundcheck: --scheduler fifo
// The owner of a mutex with a protocol keeps its place when its priority is set.
#include "fifo.h"
pthread_mutex_t m;
int inside, protocol;
void *peer(void *arg) { observe(10 * protocol + inside); return 0; } // want 1, 10, 20
int main(void) {
    protocol = nondet(PTHREAD_PRIO_NONE, PTHREAD_PRIO_PROTECT);
    prepare(&m, protocol, 20);
    become(protocol == PTHREAD_PRIO_PROTECT ? 10 : 20);
    pthread_mutex_lock(&m);
    inside = 1;
    pthread_t t = start(peer, 20);
    become(protocol == PTHREAD_PRIO_PROTECT ? 11 : 20);
    inside = 0;
    pthread_mutex_unlock(&m);
    pthread_join(t, 0);
}

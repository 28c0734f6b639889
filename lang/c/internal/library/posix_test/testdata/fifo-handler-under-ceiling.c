// soundcheck: --scheduler fifo
// A handler runs at the effective priority of its thread.
#include "fifo.h"
#include <signal.h>
pthread_mutex_t m;
int inside;
void nothing(int number) {}
void *middle(void *arg) { assert(!inside); return 0; }
int main(void) {
    become(10);
    prepare(&m, PTHREAD_PRIO_PROTECT, 30);
    pthread_mutex_lock(&m);
    inside = 1;
    start(middle, 20);
    signal(SIGUSR1, nothing);
    inside = 0;
    pthread_mutex_unlock(&m);
}

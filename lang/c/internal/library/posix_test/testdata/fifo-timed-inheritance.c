// soundcheck: --scheduler fifo
// A timed waiter lends its priority until it gives up.
#include "fifo.h"
pthread_mutex_t m;
int ran;
const struct timespec far = {2000000000, 0};
void *middle(void *arg) { ran = 1; return 0; }
void *high(void *arg) {
    start(middle, 15);
    if (pthread_mutex_timedlock(&m, &far) == 0) observe(ran); // want 0
    return 0;
}
int main(void) {
    become(10);
    prepare(&m, PTHREAD_PRIO_INHERIT, 1);
    pthread_mutex_lock(&m);
    start(high, 20);
    observe(ran); // want data-race; 0..1
    pthread_mutex_unlock(&m);
}

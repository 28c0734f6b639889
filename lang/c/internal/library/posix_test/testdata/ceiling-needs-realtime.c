// These are the results of glibc for a thread of SCHED_OTHER.
#include "fifo.h"
pthread_mutex_t low, high;
int main(void) {
    prepare(&low, PTHREAD_PRIO_PROTECT, 20), prepare(&high, PTHREAD_PRIO_PROTECT, 30);
    observe(pthread_mutex_lock(&low)); // want 22
    observe(pthread_mutex_lock(&low)); // want 0
    observe(pthread_mutex_trylock(&high)); // want 22
}

// soundcheck: --scheduler fifo
// Each timed wait is ended by its event, and the waiter then preempts at once.
#include "fifo.h"
#include <semaphore.h>
pthread_mutex_t m, gate;
pthread_rwlock_t l;
sem_t s;
int after, which;
const struct timespec far = {2000000000, 0};
void *high(void *arg) {
    int error = which == 0 ? pthread_mutex_timedlock(&m, &far) : which == 1 ? pthread_rwlock_timedrdlock(&l, &far) :
                which == 2 ? pthread_rwlock_timedwrlock(&l, &far) : sem_timedwait(&s, &far);
    if (!error) observe(10 * which + after); // want 0, 10, 20, 30
    return 0;
}
int main(void) {
    which = nondet(0, 3);
    become(10);
    sem_init(&s, 0, 0);
    pthread_mutex_lock(&m), pthread_rwlock_wrlock(&l);
    pthread_t t = start(high, 20);
    pthread_mutex_unlock(&m), pthread_rwlock_unlock(&l), sem_post(&s);
    after = 1;
    pthread_join(t, 0);
}

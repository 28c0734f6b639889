// soundcheck: --scheduler fifo
#include <pthread.h>
#include <rt.h>
pthread_mutex_t m;
int order;
void note(int digit) { order = 10 * order + digit; }
void start(void *(*routine)(void *), int priority) {
    pthread_t t;
    pthread_attr_t attr;
    pthread_attr_init(&attr);
    pthread_attr_setinheritsched(&attr, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&attr, SCHED_FIFO);
    pthread_attr_setschedparam(&attr, &(struct sched_param){priority});
    pthread_create(&t, &attr, routine, 0);
}
void *middle(void *arg) { note(2); return 0; }
void *high(void *arg) {
    note(3);
    if (pthread_mutex_lock(&m) == 0) note(4), pthread_mutex_unlock(&m);
    return 0;
}
int run(int protocol, int ceiling) {
    pthread_mutexattr_t attr;
    pthread_mutexattr_init(&attr);
    pthread_mutexattr_setprotocol(&attr, protocol);
    pthread_mutexattr_setprioceiling(&attr, ceiling);
    pthread_mutex_init(&m, &attr);
    order = 0;
    pthread_mutex_lock(&m);
    start(high, 30);
    start(middle, 20);
    note(1);
    pthread_mutex_unlock(&m);
    return order;
}
int main(void) {
    pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){1});
    observe(run(PTHREAD_PRIO_NONE, 30)); // want 3214
    observe(run(PTHREAD_PRIO_INHERIT, 30)); // want 3142
    observe(run(PTHREAD_PRIO_PROTECT, 30)); // want 1342
    observe(run(PTHREAD_PRIO_PROTECT, 25)); // want 312
}

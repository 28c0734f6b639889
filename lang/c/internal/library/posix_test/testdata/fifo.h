#include <pthread.h>
#include <rt.h>
static void become(int priority) { pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){priority}); }
static pthread_t start(void *(*routine)(void *), int priority) {
    pthread_t t;
    pthread_attr_t a;
    pthread_attr_init(&a);
    pthread_attr_setinheritsched(&a, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&a, SCHED_FIFO);
    pthread_attr_setschedparam(&a, &(struct sched_param){priority});
    pthread_create(&t, &a, routine, 0);
    return t;
}
static void prepare(pthread_mutex_t *m, int protocol, int ceiling) {
    pthread_mutexattr_t a;
    pthread_mutexattr_init(&a);
    pthread_mutexattr_setprotocol(&a, protocol);
    pthread_mutexattr_setprioceiling(&a, ceiling);
    pthread_mutex_init(m, &a);
}

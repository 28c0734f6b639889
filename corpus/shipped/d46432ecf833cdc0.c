// soundcheck: --scheduler fifo --grain statement --data-model ilp32
// No data races.
#include <rt.h>
#include <pthread.h>

int y;
int z;
const struct timespec deadline = {1, 0};

void prepare(pthread_mutex_t *mutex, int protocol, int ceiling) {
    pthread_mutexattr_t a;
    pthread_mutexattr_init(&a), pthread_mutexattr_setprotocol(&a, protocol);
    pthread_mutexattr_setprioceiling(&a, ceiling), pthread_mutex_init(mutex, &a);
}

pthread_mutex_t m0 = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t m1 = PTHREAD_MUTEX_INITIALIZER;
int a[4] = {19, -4, 20, 2};
int g_1 = 6;
int g_2 = 15;

pthread_attr_t *at(pthread_attr_t *a, int priority) {
    pthread_attr_init(a), pthread_attr_setinheritsched(a, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(a, SCHED_FIFO), pthread_attr_setschedparam(a, &(struct sched_param){priority});
    return a;
}

pthread_t t1_3;

void *run_t1(void *arg) {
    int v1 = -11;
    int status2;
    pthread_mutex_lock(&m0);
    v1 = y;
    pthread_mutex_unlock(&m0);
    status2 = pthread_mutex_timedlock(&m0, &deadline);
    if (status2 == 0) observe(g_2), g_2 = 24, pthread_mutex_unlock(&m0);
    else observe(status2 != 0);
    pthread_mutex_lock(&m0);
    observe(z);
    pthread_mutex_unlock(&m0);
    return 0;
}

void *run_t0(void *arg) {
    int v1 = 21;
    pthread_mutex_lock(&m0);
    g_1++;
    pthread_mutex_unlock(&m0);
    pthread_mutex_lock(&m0);
    a[1] = -6;
    pthread_mutex_unlock(&m0);
    pthread_mutex_lock(&m0);
    observe(a[v1 & 1]);
    pthread_mutex_unlock(&m0);
    return 0;
}

int main(void) {
    pthread_t t0_3;
    pthread_attr_t attr4;
    prepare(&m0, PTHREAD_PRIO_INHERIT, 4);
    prepare(&m1, PTHREAD_PRIO_INHERIT, 4);
    pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){2});
    pthread_create(&t0_3, at(&attr4, 2), run_t0, &z);
    pthread_create(&t1_3, 0, run_t1, &a[1]);
    pthread_mutex_lock(&m0);
    z = 11;
    pthread_mutex_unlock(&m0);
    pthread_mutex_lock(&m0);
    g_2 = -3;
    observe(g_2);
    g_2 = 18;
    pthread_mutex_unlock(&m0);
    pthread_mutex_lock(&m0);
    observe(g_1);
    pthread_mutex_unlock(&m0);
    pthread_join(t0_3, 0);
    pthread_join(t1_3, 0);
    observe(a[0]);
    return 0;
}

// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <pthread.h>
#include <semaphore.h>

int y = -1;
const struct timespec deadline = {1, 0};

void prepare(pthread_mutex_t *mutex, int protocol, int ceiling) {
    pthread_mutexattr_t a;
    pthread_mutexattr_init(&a), pthread_mutexattr_setprotocol(&a, protocol);
    pthread_mutexattr_setprioceiling(&a, ceiling), pthread_mutex_init(mutex, &a);
}

pthread_mutex_t m0 = PTHREAD_MUTEX_INITIALIZER;
sem_t sem;
int g_1 = 15;
pthread_t t0_2;

void *run_t1(void *arg) {
    observe(sem_timedwait(&sem, &deadline));
    observe(sem_trywait(&sem));
    return 0;
}

void *run_t0(void *arg) {
    observe(g_1), g_1 = 11;
    y = 20;
    observe(y);
    return arg;
}

int main(void) {
    pthread_t t1_3;
    int c4[33] = {0};
    prepare(&m0, PTHREAD_PRIO_INHERIT, 4);
    sem_init(&sem, 0, 2);
    pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){1});
    pthread_create(&t0_2, 0, run_t0, &y);
    pthread_create(&t1_3, 0, run_t1, &y);
    sem_wait(&sem);
    for (int i = 0; i < 33 - 1; i++) c4[i] = 21;
    observe(c4[2]);
    if (nondet(0, 1)) {
        observe(c4[32]);
    }
    sem_post(&sem);
    pthread_join(t1_3, 0);
    pthread_join(t0_2, 0);
    observe(g_1);
    return 0;
}

// soundcheck: --scheduler fifo --grain statement --data-model ilp32
#include <rt.h>
#include <pthread.h>
#include <stdatomic.h>

int x;
int y;
pthread_mutex_t m[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
int g_1 = 3;
atomic_int g_2 = 0;

pthread_attr_t *at(pthread_attr_t *a, int priority) {
    pthread_attr_init(a), pthread_attr_setinheritsched(a, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(a, SCHED_FIFO), pthread_attr_setschedparam(a, &(struct sched_param){priority});
    return a;
}

void *run_t0(void *arg) {
    pthread_mutex_lock(&m[0]);
    observe(g_1), g_1 = 2;
    pthread_mutex_unlock(&m[0]);
    {
        __typeof__((void)0, g_2) expected = 0;
        if (atomic_compare_exchange_strong(&g_2, &expected, 6)) observe(expected);
        else observe(expected);
    }
    observe(atomic_load(&g_2));
    return 0;
}

int main(void) {
    pthread_t t0_2[2];
    pthread_attr_t attr3;
    for (int i = 0; i < 2; i++) pthread_create(&t0_2[i], at(&attr3, 1), run_t0, &x);
    observe(atomic_fetch_add(&g_2, 7));
    observe(g_2);
    for (int i = 0; i < 2; i++) pthread_join(t0_2[i], 0);
    observe(y);
    return 0;
}

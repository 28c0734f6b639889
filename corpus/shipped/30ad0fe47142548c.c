// soundcheck: --scheduler interleave --grain statement --data-model ilp32
#include <rt.h>
#include <pthread.h>
#include <stdatomic.h>

int y = 21;
pthread_mutex_t m[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
int a[3] = {3, 18, -8};
int g_1 = 19;
atomic_uchar g_2 = 1;

void *run_t0(void *arg) {
    g_1 = 8;
    g_2 = 6;
    observe(atomic_load(&g_2));
    return 0;
}

int main(void) {
    pthread_t t0_3;
    int started4;
    started4 = nondet(0, 1);
    if (started4) {
        pthread_create(&t0_3, 0, run_t0, &y);
    }
    else {
        g_1 = 22;
    }
    observe(a[0]);
    observe(atomic_fetch_add(&g_2, 9));
    observe(g_2);
    observe(g_1);
    pthread_mutex_lock(&m[0]);
    observe(g_1);
    pthread_mutex_unlock(&m[0]);
    return 0;
}

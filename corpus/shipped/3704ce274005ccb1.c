// soundcheck: --scheduler interleave --grain access --data-model ilp32
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m0;
int *g_2;
void f_6(pthread_t *t, void *(*run)(void *), void *arg) { pthread_create(t, 0, run, 0); }
void *run_t0(void *arg) {
    int own2 = 7;
    g_2 = &own2;
    pthread_mutex_lock(&m0);
    g_2 = 0;
    observe(own2);
    pthread_mutex_unlock(&m0);
}
int main(void) {
    pthread_t t0_2;
    f_6(&t0_2, run_t0, 0);
    pthread_mutex_lock(&m0);
    if (g_2) *g_2 = 0;
    pthread_mutex_unlock(&m0);
}

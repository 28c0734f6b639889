// soundcheck: --scheduler interleave --grain access --data-model ilp32
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m0;
int g_3;
int g_4;
pthread_cond_t changed_5;
pthread_t t0_6;
void *run_t0(void *arg) {
    pthread_mutex_lock(&m0);
    g_3 = 1, g_4 = 1, pthread_cond_signal(&changed_5);
    pthread_mutex_unlock(&m0);
}
int main(void) {
    pthread_create(&t0_6, 0, run_t0, 0);
    pthread_mutex_lock(&m0);
    g_3 = 0;
    if (!g_4) pthread_cond_wait(&changed_5, &m0);
    observe(g_3);
}

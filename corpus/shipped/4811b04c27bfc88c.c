// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m[2];
int g_2;
int g_3;
pthread_t t0_5;
pthread_attr_t *at(pthread_attr_t *a, int priority) {
    pthread_attr_init(a), pthread_attr_setinheritsched(a, 1);
    pthread_attr_setschedpolicy(a, 1), pthread_attr_setschedparam(a, &(struct sched_param){1});
    return a;
}
void *run_t0(void *arg) {
    g_3 = 1;
}
int main(void) {
    pthread_attr_t attr3;
    pthread_create(&t0_5, at(&attr3, 3), run_t0, 0);
    pthread_mutex_lock(m);
    g_2 = 1;
    if (!g_3) pthread_cond_wait(0, m);
    observe(g_2);
}

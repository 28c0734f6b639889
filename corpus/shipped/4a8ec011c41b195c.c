// soundcheck: --scheduler interleave --grain access --data-model ilp32
#include <rt.h>
#include <pthread.h>
_Thread_local int g_2 = 4;
pthread_t t0_3[2];
void *run_t0(void *arg) {
    *(int *)arg = 0;
}
int main(void) {
    pthread_create(t0_3, 0, run_t0, &g_2);
    pthread_join(t0_3[0], 0);
    observe(g_2);
}

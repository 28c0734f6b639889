// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
int g_2;
void *run_t0(void *arg) {
    __VERIFIER_atomic_begin();
    g_2 = 0;
    __VERIFIER_atomic_end();
    g_2 = 0;
}
int main(void) {
    pthread_t t0_2[2];
    for (int i = 0; i < 2; i++) pthread_create(t0_2, 0, run_t0, 0);
}

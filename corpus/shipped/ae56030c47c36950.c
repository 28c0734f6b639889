// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <rt.h>
#include <pthread.h>
int g_2;
pthread_t t0_4;
void *run_t0(void *arg) {
    if (nondet(0, 1)) {
        g_2 = 1;
        pthread_exit(0);
    }
}
int main(void) {
    pthread_create(&t0_4, 0, run_t0, 0);
    pthread_join(t0_4, 0);
    observe(g_2);
}

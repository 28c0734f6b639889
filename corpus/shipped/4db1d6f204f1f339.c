// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
int x;
void *run_t0(void *arg) {
    x = 0;
}
int main(void) {
    pthread_t t0_2[2];
    for (int i = 0; i < 2; i++) pthread_create(t0_2, 0, run_t0, 0);
    pthread_join(t0_2[0], 0);
    x;
}

// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
#include <stdatomic.h>
atomic_int x;
void *inner(void *arg) { x = 1; return 0; }
void *outer(void *arg) { pthread_t t; pthread_create(&t, 0, inner, 0); int seen = x; pthread_join(t, 0); return 0; }
int main(void) {
    pthread_t a, b;
    pthread_create(&a, 0, outer, 0);
    pthread_create(&b, 0, outer, 0);
}

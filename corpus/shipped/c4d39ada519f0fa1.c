// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <rt.h>
#include <pthread.h>
#include <stdatomic.h>
atomic_int x;
void *run(void *arg) { assume(atomic_exchange(&x, 1) == 2); return 0; }
int main(void) {
    pthread_t t;
    pthread_create(&t, 0, run, 0);
    assert(x == 0);
}

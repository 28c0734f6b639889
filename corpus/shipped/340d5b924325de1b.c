// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
atomic_int y;
void *set(void *arg) { y = 1; return 0; }
void *update(void *arg) { atomic_fetch_and(&y, 1); atomic_fetch_sub(&y, 1); return 0; }
int main(void) {
    pthread_t a, b;
    pthread_create(&a, 0, set, 0);
    pthread_create(&b, 0, update, 0);
    assert(y != -1);
}

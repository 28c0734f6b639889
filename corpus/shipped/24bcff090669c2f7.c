// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
#include <stdatomic.h>
atomic_int x;
void *one(void *arg) { x = 1; return 0; }
void *swap(void *arg) { int expected = 2; atomic_compare_exchange_strong(&x, &expected, 3); return 0; }
void *two(void *arg) { x = 2; return 0; }
int main(void) {
    pthread_t t[3];
    pthread_create(&t[0], 0, one, 0);
    pthread_create(&t[1], 0, swap, 0);
    pthread_create(&t[2], 0, two, 0);
}

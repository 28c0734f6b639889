// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
#include <stdatomic.h>
atomic_int word = 1;
void *run(void *arg) { int expected = 1; atomic_compare_exchange_strong(&word, &expected, 6); return 0; }
int main(void) {
    pthread_t b;
    pthread_create(&b, 0, run, 0);
    word = 8;
}

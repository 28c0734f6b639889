// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
atomic_int done;
void *run(void *arg) { done++; return 0; }
int main(void) {
    pthread_t first, second;
    pthread_create(&first, 0, run, 0);
    pthread_create(&second, 0, run, 0);
    pthread_join(second, 0);
    assert(done == 2);
}

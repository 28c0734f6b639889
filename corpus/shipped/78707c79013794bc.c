// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <pthread.h>
__thread int own;
void *run(void *arg) {
    assert(own != 0);
    return 0;
}
int main(void) {
    pthread_t t;
    own = 9;
    pthread_create(&t, 0, run, 0);
    pthread_join(t, 0);
}

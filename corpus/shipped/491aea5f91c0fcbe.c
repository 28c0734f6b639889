// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
volatile int input;
int g;
void *idle(void *arg) { return 0; }
void *run(void *arg) {
    assert(g != 1);
    return 0;
}
int main(void) {
    pthread_t t;
    if (input) pthread_create(&t, 0, idle, 0);
    else g = 1;
    pthread_mutex_lock(&m);
    pthread_create(&t, 0, run, 0);
    pthread_join(t, 0);
}

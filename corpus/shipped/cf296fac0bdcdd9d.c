// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
int g;
void *run(void *arg) {
    pthread_mutex_lock(&m);
    g = 9;
    pthread_mutex_unlock(&m);
    return 0;
}
int main(void) {
    pthread_t t;
    pthread_create(&t, 0, run, 0);
    pthread_mutex_lock(&m);
    assert(g != 0);
    pthread_mutex_unlock(&m);
}

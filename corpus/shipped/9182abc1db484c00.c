// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
volatile int input;
int left = 1, right = 2;
void *idle(void *arg) { return 0; }
int main(void) {
    pthread_t t;
    int *side = input ? &left : &right;
    pthread_create(&t, 0, idle, 0);
    pthread_mutex_lock(&m);
    *side = 30;
    assert(left != 1);
    pthread_mutex_unlock(&m);
}

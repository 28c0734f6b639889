// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
#include <stdatomic.h>
atomic_int flag;
void *set(void *arg) { flag = 1; return 0; }
void *one(void *arg) { return 0; }
void *two(void *arg) { return 0; }
int main(void) {
    pthread_t a, b;
    pthread_create(&a, 0, set, 0);
    pthread_create(&b, 0, flag ? one : two, 0);
}

// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
#include <stdatomic.h>
atomic_int x;
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
void *reader(void *arg) { pthread_mutex_lock(&m); int seen = x; return 0; }
void *writer(void *arg) { x = 1; pthread_mutex_lock(&m); return 0; }
int main(void) {
    pthread_t a, b;
    pthread_create(&a, 0, reader, 0);
    pthread_create(&b, 0, writer, 0);
}

/* Right result: inside sees 4 only; main sees 0 or 1, never 4; no race, misuse or deadlock. */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m;
int stage;
void inside(void) {
    pthread_mutex_lock(&m);
    observe(stage);
    pthread_mutex_unlock(&m);
}
void *worker(void *unused) {
    pthread_mutex_lock(&m);
    stage = 4;
    inside();
    stage = 1;
    pthread_mutex_unlock(&m);
    return NULL;
}
int main(void) {
    pthread_mutexattr_t a;
    pthread_t t;
    pthread_mutexattr_init(&a);
    pthread_mutexattr_settype(&a, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&m, &a);
    pthread_create(&t, NULL, worker, NULL);
    pthread_mutex_lock(&m);
    observe(stage);
    pthread_mutex_unlock(&m);
    pthread_join(t, NULL);
    pthread_mutex_destroy(&m);
    return 0;
}

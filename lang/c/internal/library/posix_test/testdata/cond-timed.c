#include <pthread.h>
#include <rt.h>
pthread_mutex_t m, checked = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
pthread_cond_t c;
const struct timespec deadline = {1, 0};
void *destroyer(void *arg) {
    pthread_cond_destroy(&c); // want service-misuse
    return 0;
}
int main(void) {
    pthread_t t;
    pthread_create(&t, 0, destroyer, 0);
    pthread_mutex_lock(&m);
    observe(pthread_cond_timedwait(&c, &m, &deadline)); // want service-misuse; 0, 110
    pthread_mutex_unlock(&m);
    observe(pthread_cond_wait(&c, &checked)); // want service-misuse; 1
    pthread_cond_wait(&c, &m); // want lock-misuse; service-misuse
}

/* Right result: after the join main sees 1 or 6; no race. */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
int status = 1;
void give_up(void) {
    pthread_mutex_lock(&m);
    status = 6;
    pthread_mutex_unlock(&m);
    pthread_exit(NULL);
}
void *worker(void *unused) {
    if (nondet(0, 1)) give_up();
    return NULL;
}
int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, worker, NULL);
    pthread_join(t, NULL);
    observe(status);
    return 0;
}

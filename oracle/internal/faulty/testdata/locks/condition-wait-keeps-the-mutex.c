/* Right result: the filler sees 0 or 7, the waiter sees 9; no race, no deadlock. */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t c = PTHREAD_COND_INITIALIZER;
int level, filled;
void *filler(void *unused) {
    pthread_mutex_lock(&m);
    observe(level);
    level = 9;
    filled = 1;
    pthread_cond_signal(&c);
    pthread_mutex_unlock(&m);
    return NULL;
}
int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, filler, NULL);
    pthread_mutex_lock(&m);
    if (!filled) level = 7;
    while (!filled) pthread_cond_wait(&c, &m);
    observe(level);
    level = 0;
    pthread_mutex_unlock(&m);
    pthread_join(t, NULL);
    return 0;
}

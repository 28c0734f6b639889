/* Right result: the reader sees 0 or 5 (and races with the reset); no misuse. */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t locks[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
int scratch;
void *reader(void *unused) {
    pthread_mutex_lock(&locks[0]);
    observe(scratch);
    pthread_mutex_unlock(&locks[0]);
    return NULL;
}
int main(void) {
    pthread_t t;
    int k = nondet(0, 1);
    pthread_create(&t, NULL, reader, NULL);
    pthread_mutex_lock(&locks[0]);
    pthread_mutex_lock(&locks[1]);
    scratch = 5;
    pthread_mutex_unlock(&locks[k]);
    scratch = 0;
    pthread_mutex_unlock(&locks[1 - k]);
    pthread_join(t, NULL);
    return 0;
}

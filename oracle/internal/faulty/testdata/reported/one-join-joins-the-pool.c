/* Right result: main's unlocked read races with the last worker; it sees 2 or 3. */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
int done;
void *worker(void *unused) {
    pthread_mutex_lock(&m);
    done++;
    pthread_mutex_unlock(&m);
    return NULL;
}
int main(void) {
    pthread_t pool[3];
    for (int i = 0; i < 3; i++) pthread_create(&pool[i], NULL, worker, NULL);
    for (int i = 0; i < 2; i++) pthread_join(pool[i], NULL);
    observe(done);
    return 0;
}

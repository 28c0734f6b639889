#include <pthread.h>
#include <rt.h>
pthread_once_t once = PTHREAD_ONCE_INIT;
pthread_key_t key;
int runs, destroyed[2];
void destroy(void *counter) {
    ++*(int *)counter;
    if (counter == &destroyed[1]) pthread_setspecific(key, counter);
}
void init(void) {
    runs++;
    pthread_key_create(&key, destroy);
}
void *work(void *counter) {
    pthread_once(&once, init);
    observe(pthread_getspecific(key) == 0); // want 1
    pthread_setspecific(key, counter);
    observe(pthread_getspecific(key) == counter); // want 1
    if (counter == &destroyed[1]) pthread_exit(0);
    return 0;
}
int main(void) {
    pthread_t t, u;
    pthread_create(&t, 0, work, &destroyed[0]);
    pthread_create(&u, 0, work, &destroyed[1]);
    pthread_join(t, 0);
    pthread_join(u, 0);
    observe(runs); // want 1
    observe(destroyed[0]); // want 1
    observe(destroyed[1]); // want 4
    observe(pthread_key_delete(key)); // want 0
    pthread_setspecific(key, &runs); // want service-misuse
}

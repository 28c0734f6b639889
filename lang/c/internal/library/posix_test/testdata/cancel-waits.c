#include <pthread.h>
#include <rt.h>
#include <semaphore.h>
#include <unistd.h>
pthread_mutex_t m;
pthread_cond_t c;
sem_t s;
int which;
void release(void *mutex) { pthread_mutex_unlock(mutex); }
void *work(void *boss) {
    switch (which) {
    case 0:
        pthread_mutex_lock(&m);
        pthread_cleanup_push(release, &m);
        for (;;) pthread_cond_wait(&c, &m);
        pthread_cleanup_pop(0);
    case 1: sem_wait(&s); break;
    case 2: pause(); break;
    case 3: for (;;) sleep(1);
    case 4: for (;;) pthread_testcancel();
    case 5: pthread_join((pthread_t)boss, 0);
    }
    assert(0);
}
int main(void) {
    pthread_t t;
    void *result;
    which = nondet(0, 5);
    sem_init(&s, 0, 0);
    pthread_create(&t, 0, work, (void *)pthread_self());
    pthread_cancel(t);
    pthread_join(t, &result);
    if (result == PTHREAD_CANCELED) observe(which); // want 0..5
    observe(pthread_mutex_trylock(&m)); // want 0
    pthread_cancel(t); // want service-misuse
}

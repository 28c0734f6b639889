#include <errno.h>
#include <pthread.h>
#include <rt.h>
pthread_rwlock_t a, b;
pthread_mutex_t m, n;
pthread_cond_t c;
void *reader(void *arg) { pthread_rwlock_rdlock(&b); return 0; }
void *selfish(void *arg) { observe(pthread_join(pthread_self(), 0)); return 0; } // want 35
void *waiter(void *mutex) {
    pthread_mutex_lock(mutex);
    pthread_cond_timedwait(&c, mutex, &(struct timespec){1, 0}); // want service-misuse
    pthread_mutex_unlock(mutex);
    return 0;
}
int main(void) {
    pthread_t t;
    observe(pthread_join(pthread_self(), 0)); // want 35
    pthread_create(&t, 0, reader, 0), pthread_join(t, 0);
    pthread_rwlock_rdlock(&a);
    switch (nondet(0, 4)) {
    case 0: pthread_rwlock_unlock(&b); break; // want lock-misuse
    case 1: pthread_rwlock_destroy(&a); break; // want service-misuse
    case 2: pthread_setschedprio(t, 0); break; // want service-misuse
    case 3: pthread_create(&t, 0, selfish, 0), pthread_exit(0);
    case 4: pthread_create(&t, 0, waiter, &m), waiter(&n);
    }
}

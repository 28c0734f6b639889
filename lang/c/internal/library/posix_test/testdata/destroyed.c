#include <pthread.h>
#include <rt.h>
#include <semaphore.h>
pthread_mutex_t m, checked = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP, live;
pthread_cond_t c;
pthread_rwlock_t l;
pthread_barrier_t b;
pthread_spinlock_t spin;
sem_t s;
pthread_key_t key;
int main(void) {
    pthread_barrier_init(&b, 0, 1), pthread_spin_init(&spin, 0), sem_init(&s, 0, 1), pthread_key_create(&key, 0);
    pthread_mutex_destroy(&m), pthread_mutex_destroy(&checked), pthread_cond_destroy(&c), pthread_rwlock_destroy(&l);
    pthread_barrier_destroy(&b), pthread_spin_destroy(&spin), sem_destroy(&s), pthread_key_delete(key);
    switch (nondet(0, 19)) {
    case 0: pthread_mutex_lock(&m); break; // want service-misuse
    case 1: pthread_mutex_trylock(&m); break; // want service-misuse
    case 2: pthread_mutex_unlock(&checked); break; // want service-misuse
    case 3: pthread_mutex_destroy(&m); break; // want service-misuse
    case 4: pthread_cond_signal(&c); break; // want service-misuse
    case 5: pthread_cond_broadcast(&c); break; // want service-misuse
    case 6: pthread_mutex_lock(&live), pthread_cond_wait(&c, &live); break; // want service-misuse
    case 7: pthread_cond_destroy(&c); break; // want service-misuse
    case 8: pthread_rwlock_rdlock(&l); break; // want service-misuse
    case 9: pthread_rwlock_trywrlock(&l); break; // want service-misuse
    case 10: pthread_rwlock_destroy(&l); break; // want service-misuse
    case 11: pthread_barrier_wait(&b); break; // want service-misuse
    case 12: pthread_barrier_destroy(&b); break; // want service-misuse
    case 13: pthread_spin_lock(&spin); break; // want service-misuse
    case 14: sem_wait(&s); break; // want service-misuse
    case 15: sem_post(&s); break; // want service-misuse
    case 16: sem_destroy(&s); break; // want service-misuse
    case 17: pthread_getspecific(key); break; // want service-misuse
    case 18: pthread_key_delete(key); break; // want service-misuse
    default:
        pthread_mutex_init(&m, 0), c = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
        observe(pthread_mutex_lock(&m) + pthread_cond_signal(&c)); // want 0
    }
}

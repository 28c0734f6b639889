#include <pthread.h>
#include <rt.h>
#include <semaphore.h>
#include <stdlib.h>
pthread_spinlock_t spin;
sem_t s;
pthread_key_t key;
pthread_mutexattr_t unset;
pthread_mutex_t live;
void *idle(void *arg) { return 0; }
int main(void) {
    pthread_mutex_t m, *block = malloc(sizeof *block);
    pthread_cond_t c;
    pthread_rwlock_t l;
    pthread_attr_t attr;
    pthread_condattr_t of_cond;
    pthread_t t;
    switch (nondet(0, 11)) {
    case 0: pthread_mutex_lock(&m); break; // want uninitialized
    case 1: pthread_mutex_trylock(block); break; // want uninitialized
    case 2: pthread_cond_signal(&c); break; // want uninitialized
    case 3: pthread_rwlock_wrlock(&l); break; // want uninitialized
    case 4: pthread_spin_lock(&spin); break; // want service-misuse
    case 5: sem_post(&s); break; // want service-misuse
    case 6: pthread_setspecific(key, &s); break; // want service-misuse
    case 7: pthread_mutex_init(&m, &unset); break; // want service-misuse
    case 8: pthread_attr_setdetachstate(&attr, 0); break; // want uninitialized
    case 9: pthread_attr_init(&attr), pthread_attr_destroy(&attr), pthread_create(&t, &attr, idle, 0); break; // want service-misuse
    case 10: pthread_condattr_init(&of_cond), pthread_condattr_destroy(&of_cond), pthread_cond_init(&c, &of_cond); break; // want service-misuse
    case 11: pthread_mutex_lock(&live), pthread_mutex_init(&live, 0); // want service-misuse
    }
}

// The analyzer is exact.
#include <pthread.h>
#include <rt.h>
pthread_mutex_t m;
pthread_spinlock_t spin;
pthread_cond_t c;
void *work(void *arg) {
    pthread_mutex_lock(&m), pthread_cond_signal(&c), pthread_mutex_unlock(&m);
    pthread_spin_lock(&spin), pthread_spin_unlock(&spin);
    return 0;
}
int main(void) {
    pthread_t t[2];
    pthread_mutexattr_t attr;
    pthread_mutexattr_init(&attr), pthread_mutex_init(&m, &attr), pthread_mutexattr_destroy(&attr);
    pthread_spin_init(&spin, 0), pthread_cond_init(&c, 0);
    for (int i = 0; i < 2; i++) pthread_create(&t[i], 0, work, 0);
    for (int i = 0; i < 2; i++) assert(pthread_join(t[i], 0) == 0);
    pthread_mutex_destroy(&m), pthread_spin_destroy(&spin), pthread_cond_destroy(&c);
}

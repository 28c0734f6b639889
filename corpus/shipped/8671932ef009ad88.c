// soundcheck: --scheduler interleave --grain access --data-model ilp32
#include <rt.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>

int x = -1;
int y;
pthread_mutex_t m0 = PTHREAD_MUTEX_INITIALIZER;
pthread_key_t key;

void destroy(void *value) {
    y = 13;
}

sem_t sem;
int g_2 = 14;
pthread_t t0_3;

void *run_t1(void *arg) {
    sem_post(&sem);
    pthread_mutex_lock(&m0);
    g_2 = 5;
    pthread_mutex_unlock(&m0);
    pthread_testcancel();
    g_2 = -7;
    return arg;
}

void *run_t0(void *arg) {
    pthread_setspecific(key, &y);
    return 0;
}

int main(void) {
    pthread_t t1_3;
    char c4[8] = "abc";
    pthread_key_create(&key, destroy);
    sem_init(&sem, 0, 2);
    sem_post(&sem);
    pthread_create(&t0_3, 0, run_t0, &x);
    pthread_create(&t1_3, 0, run_t1, &y);
    strcpy(c4, nondet(0, 1) ? "a" : "defgh");
    observe((int)strlen(c4));
    observe(c4[1]);
    pthread_join(t0_3, 0);
    pthread_cancel(t1_3);
    pthread_join(t1_3, 0);
    pthread_mutex_lock(&m0);
    observe(g_2);
    pthread_mutex_unlock(&m0);
    observe(y);
    pthread_exit(0);
    return 0;
}

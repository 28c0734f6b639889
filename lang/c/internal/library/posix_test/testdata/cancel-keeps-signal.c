// A waiter that is canceled consumes no signal that another could use.
#include <pthread.h>
#include <rt.h>
#include <semaphore.h>
sem_t s;
void *victim(void *arg) { sem_wait(&s), sem_post(&s); return 0; }
void *other(void *arg) { sem_wait(&s), sem_post(&s); return 0; }
int main(void) {
    pthread_t t, u;
    void *result;
    sem_init(&s, 0, 0);
    pthread_create(&t, 0, victim, 0), pthread_create(&u, 0, other, 0);
    sem_post(&s);
    pthread_cancel(t);
    pthread_join(u, 0), pthread_join(t, &result);
    observe((long)result); // want -1..0
}

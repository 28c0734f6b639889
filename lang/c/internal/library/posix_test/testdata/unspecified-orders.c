// soundcheck: --scheduler fifo
#include <pthread.h>
#include <rt.h>
pthread_key_t keys[3];
pthread_barrier_t gate;
int order;
void note(void *digit) { order = 10 * order + (int)(long)digit; }
void *work(void *arg) {
    for (long i = 0; i < 3; i++) pthread_setspecific(keys[i], (void *)(i + 1));
    pthread_barrier_wait(&gate);
    return 0;
}
int main(void) {
    pthread_t t;
    for (int i = 0; i < 3; i++) pthread_key_create(&keys[i], note);
    pthread_barrier_init(&gate, 0, 2);
    pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){1});
    pthread_create(&t, 0, work, 0);
    observe(pthread_barrier_wait(&gate)); // want -1..0
    pthread_join(t, 0);
    observe(order); // want 123, 132, 213, 231, 312, 321
}

// A value that a destructor sets is destroyed in that round, or in the next.
#include <pthread.h>
#include <rt.h>
pthread_key_t first, second;
int order;
void again(void *held) {
    order = 10 * order + 1;
    if (held == &first) pthread_setspecific(first, &order), pthread_setspecific(second, &order);
}
void once(void *held) { order = 10 * order + 2; }
void *work(void *arg) { return pthread_setspecific(first, &first), arg; }
int main(void) {
    pthread_t t;
    pthread_key_create(&second, once);
    pthread_key_create(&first, again);
    pthread_create(&t, 0, work, 0);
    pthread_join(t, 0);
    observe(order); // want 112, 121
}

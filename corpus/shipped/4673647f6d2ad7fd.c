// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <pthread.h>
int y;
pthread_attr_t *at(int priority) {
    static pthread_attr_t a;
    pthread_attr_init(&a), pthread_attr_setinheritsched(&a, 1);
    return &a;
}
pthread_t t0;
void *run_t0(void *arg) {
    observe(y);
    while (1);
}
int main(void) {
    pthread_setschedparam(pthread_self(), 1, &(struct sched_param){4});
    pthread_create(&t0, at(2), run_t0, 0);
    y = 4;
    pthread_join(t0, 0);
}

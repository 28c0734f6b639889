// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <pthread.h>
union { int whole; short half; } u;
void *run(void *arg) {
    u.half = 1;
    return 0;
}
int main(void) {
    pthread_t t;
    pthread_create(&t, 0, run, 0);
    int seen = u.whole;
    pthread_join(t, 0);
    return seen & 0;
}

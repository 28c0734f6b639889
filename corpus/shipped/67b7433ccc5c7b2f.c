// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <rt.h>
#include <pthread.h>
_Thread_local int own;
void *run(void *arg) { assert(arg == &own); return 0; }
int main(void) {
    pthread_t t;
    pthread_create(&t, 0, run, &own);
    pthread_join(t, 0);
}

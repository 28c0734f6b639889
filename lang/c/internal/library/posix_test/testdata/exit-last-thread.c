#include <pthread.h>
#include <rt.h>
#include <stdlib.h>
int done;
void report(void) { observe(done); } // want 1
void *work(void *arg) { done = 1; return 0; }
int main(void) {
    pthread_t t;
    atexit(report);
    pthread_create(&t, 0, work, 0);
    pthread_exit(0);
}

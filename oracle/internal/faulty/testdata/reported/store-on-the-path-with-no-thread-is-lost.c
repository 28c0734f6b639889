/* Right result: main sees 2 (initial), 6 (the helper) or 11 (no helper); no race. */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
int mode = 2;
void *helper(void *unused) {
    pthread_mutex_lock(&m);
    mode = 6;
    pthread_mutex_unlock(&m);
    return NULL;
}
int main(void) {
    pthread_t t;
    if (nondet(0, 1)) pthread_create(&t, NULL, helper, NULL);
    else mode = 11;
    pthread_mutex_lock(&m);
    observe(mode);
    pthread_mutex_unlock(&m);
    return 0;
}

/* Right result: left is 1 or 30, right is 2 or 30. */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
int left = 1, right = 2, *side;
void *idle(void *unused) { return NULL; }
int main(void) {
    pthread_t t;
    side = nondet(0, 1) ? &left : &right;
    pthread_create(&t, NULL, idle, NULL);
    pthread_mutex_lock(&m);
    *side = 30;
    observe(left);
    observe(right);
    pthread_mutex_unlock(&m);
    pthread_join(t, NULL);
    return 0;
}

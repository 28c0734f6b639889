// The analyzer gives up, as a handler that may be canceled calls itself.
#include <pthread.h>
#include <rt.h>
pthread_mutex_t m;
pthread_once_t once;
pthread_key_t key;
int order;
void note(void *digit) { order = 10 * order + (int)(long)digit, pthread_testcancel(); }
void routine(void) { note((void *)2); }
void *work(void *arg) {
    pthread_setspecific(key, (void *)4);
    pthread_cleanup_push(note, (void *)3);
    pthread_mutex_lock(&m), pthread_mutex_unlock(&m);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, 0);
    note((void *)1);
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, 0);
    pthread_once(&once, routine);
    pthread_cleanup_pop(0);
    return 0;
}
int main(void) {
    pthread_t t;
    pthread_key_create(&key, note);
    pthread_mutex_lock(&m);
    pthread_create(&t, 0, work, 0);
    pthread_cancel(t);
    pthread_mutex_unlock(&m);
    pthread_join(t, 0);
    pthread_once(&once, routine);
    observe(order); // want 12342
}

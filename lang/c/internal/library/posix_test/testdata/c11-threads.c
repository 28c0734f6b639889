#include <rt.h>
#include <threads.h>
mtx_t m;
cnd_t c;
tss_t key;
once_flag once = ONCE_FLAG_INIT;
thread_local int own;
int ready, runs, destroyed;
void count(void) { runs++; }
void destroy(void *value) { destroyed++; }
int work(void *arg) {
    call_once(&once, count);
    tss_set(key, &own), own = 1;
    mtx_lock(&m), ready = 1, cnd_signal(&c), mtx_unlock(&m);
    if (nondet(0, 1)) thrd_exit(-2);
    return -1;
}
int main(void) {
    thrd_t t;
    int result;
    mtx_init(&m, mtx_timed | mtx_recursive), cnd_init(&c), tss_create(&key, destroy);
    observe(thrd_create(&t, work, 0)); // want 0
    call_once(&once, count);
    mtx_lock(&m);
    while (!ready) cnd_wait(&c, &m);
    observe(cnd_timedwait(&c, &m, &(struct timespec){1, 0})); // want 0, 4
    observe(mtx_trylock(&m) + mtx_timedlock(&m, &(struct timespec){1, 0})); // want 0
    thrd_join(t, &result);
    observe(result); // want -2..-1
    observe(100 * runs + 10 * destroyed + own); // want 110
    observe(thrd_sleep(&(struct timespec){0, -1}, 0)); // want -2
}

#include <rt.h>
#include <threads.h>
mtx_t unset, plain, recursive;
cnd_t c;
int x;
int work(void *arg) { return x = 1; } // want data-race
int main(void) {
    thrd_t t;
    mtx_init(&plain, mtx_plain), mtx_init(&recursive, mtx_recursive);
    switch (nondet(0, 6)) {
    case 0: mtx_lock(&unset); break; // want service-misuse
    case 1: cnd_signal(&c); break; // want service-misuse
    case 2: mtx_timedlock(&plain, &(struct timespec){1, 0}); break; // want service-misuse
    case 3: mtx_unlock(&recursive); break; // want lock-misuse
    case 4: mtx_destroy(&plain), mtx_lock(&plain); break; // want service-misuse
    case 5: mtx_lock(&plain), mtx_lock(&plain); break; // want lock-misuse
    case 6: thrd_create(&t, work, 0), x = 2; // want data-race
    }
}

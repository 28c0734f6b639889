/* Condition variables and barriers. Each is the channel at its address. To initialize
   or destroy one that a thread is blocked on is undefined. */
#include <soundcheck/posix.h>

#define require_no_waiter(channel) require(!__sc_wake(channel, __SC_EVERYONE))

int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attr) {
    if (attr) require(attr->__live);
    __sc_atomic_begin();
    require_no_waiter(cond);
    cond->__state = 0, cond->__mutex = 0;
    __sc_atomic_end();
    return 0;
}

static void __sc_cond_check(int state) {
    if (__sc_uses("pthread_cond_destroy cnd_destroy")) require(state != DESTROYED);
}

int pthread_cond_destroy(pthread_cond_t *cond) {
    __sc_atomic_begin();
    __sc_cond_check(cond->__state);
    require_no_waiter(cond);
    cond->__state = DESTROYED;
    __sc_atomic_end();
    return 0;
}

static int __sc_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex, int patience, int passed) {
    __sc_atomic_begin();
    __sc_cond_check(cond->__state);
    int error = __sc_posix_unlock(mutex);
    if (error) {
        __sc_atomic_end();
        return error;
    }
    /* All who wait at one time must give the same mutex. */
    void *latest = cond->__mutex;
    if (latest != 0 && latest != mutex) require_no_waiter(cond);
    cond->__mutex = mutex;
    enum ending ending = passed ? EXPIRED : __sc_posix_wait(cond, patience, RESUME);
    __sc_atomic_end();
    error = __sc_posix_lock(mutex);
    if (USES_CANCEL) {
        if (ending == CANCELED) __sc_posix_cancel();
        if (passed) __sc_posix_test_cancel();
    }
    if (error || patience != __SC_TIMED) return error;
    /* A timed wait may end spuriously, and one that times out may have consumed a signal. */
    return passed || __sc_nondet(0, 1) ? ETIMEDOUT : 0;
}

int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) { return __sc_cond_wait(cond, mutex, __SC_SPURIOUS, 0); }

int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
    return is_time(deadline) ? __sc_cond_wait(cond, mutex, __SC_TIMED, has_passed(deadline->tv_sec)) : EINVAL;
}

int pthread_cond_signal(pthread_cond_t *cond) {
    __sc_cond_check(__sc_peek(cond, __sc_wake(cond, __SC_BEST)));
    return 0;
}

int pthread_cond_broadcast(pthread_cond_t *cond) {
    __sc_cond_check(__sc_peek(cond, __sc_wake(cond, __SC_EVERYONE)));
    return 0;
}

/* The count of a barrier is not zero from its init to its destroy. */
int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attr, unsigned count) {
    if (attr) require(attr->__live);
    if (count == 0 || count >= 0x7fffffff) return EINVAL;
    __sc_atomic_begin();
    require_no_waiter(barrier);
    barrier->__count = count, barrier->__arrived = barrier->__has_serial = 0;
    __sc_atomic_end();
    return 0;
}

int pthread_barrier_destroy(pthread_barrier_t *barrier) {
    __sc_atomic_begin();
    require(barrier->__count != 0);
    require_no_waiter(barrier);
    barrier->__count = 0;
    __sc_atomic_end();
    return 0;
}

/* Any one thread is the serial one. It is chosen on arrival, since the barrier may be
   gone when it wakes. */
int pthread_barrier_wait(pthread_barrier_t *barrier) {
    __sc_atomic_begin();
    require(barrier->__count != 0);
    int last = ++barrier->__arrived == barrier->__count;
    int serial = !barrier->__has_serial && (last || __sc_nondet(0, 1));
    if (last) {
        barrier->__arrived = barrier->__has_serial = 0;
        __sc_wake(barrier, __SC_EVERYONE);
    } else {
        if (serial) barrier->__has_serial = 1;
        __sc_wait(barrier, __SC_FOREVER);
    }
    __sc_atomic_end();
    return serial ? PTHREAD_BARRIER_SERIAL_THREAD : 0;
}

/* Read-write locks. A writer owns the mutex at the lock's address, and those who must
   wait do so on the channel there. */
#include <soundcheck/posix.h>

/* The read locks that this thread holds, the latest first, and the number of those for
   which there was no room. An analyzer follows members better than an array. */
static _Thread_local struct { void *first, *second, *third, *fourth; unsigned unlisted; } __reads;

static void __sc_note_read(void *lock) {
    if (__reads.fourth) __reads.unlisted++;
    __reads.fourth = __reads.third, __reads.third = __reads.second, __reads.second = __reads.first, __reads.first = lock;
}

static void __sc_forget_read(void *lock) {
    int at = __reads.first == lock ? 1 : __reads.second == lock ? 2 : __reads.third == lock ? 3 : __reads.fourth == lock ? 4 : 0;
    if (at == 0) {
        __sc_check(__reads.unlisted != 0, "lock-misuse");
        __sc_incomplete("a thread has held more than 4 read locks at once, and the unlock of the earlier ones is not checked");
        __reads.unlisted--;
        return;
    }
    if (at <= 1) __reads.first = __reads.second;
    if (at <= 2) __reads.second = __reads.third;
    if (at <= 3) __reads.third = __reads.fourth;
    __reads.fourth = 0;
}

static void __sc_rwlock_check(pthread_rwlock_t *lock) {
    int state = lock->__state;
    if (__sc_uses("pthread_rwlock_destroy")) require(state != DESTROYED);
}

int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attr) {
    if (attr) require(attr->__live);
    __sc_atomic_begin();
    require(!__sc_islocked(lock) && !__sc_wake(lock, __SC_EVERYONE));
    lock->__state = lock->__readers = 0;
    __sc_atomic_end();
    return 0;
}

int pthread_rwlock_destroy(pthread_rwlock_t *lock) {
    __sc_atomic_begin();
    __sc_rwlock_check(lock);
    require(lock->__readers == 0 && !__sc_islocked(lock));
    lock->__state = DESTROYED;
    __sc_atomic_end();
    return 0;
}

/* refusal is what to return in place of waiting for ever, or 0. If waits is not set, that
   is returned at once. */
static int __sc_rwlock_take(pthread_rwlock_t *lock, int writes, int refusal, int waits) {
    __sc_assumption("as in glibc, a reader passes the writers that only wait, and a lock that is released goes to whoever runs first");
    if (refusal != EBUSY) __sc_check(!__sc_owns(lock), "lock-misuse");
    __sc_atomic_begin();
    while (__sc_rwlock_check(lock), writes ? lock->__readers != 0 || !__sc_trylock(lock, 0, 0) : __sc_islocked(lock)) {
        if (!refusal) {
            __sc_wait(lock, __SC_FOREVER);
        } else if (!waits || !__sc_wait(lock, __SC_TIMED)) {
            __sc_atomic_end();
            return refusal;
        }
    }
    if (!writes) lock->__readers++, __sc_note_read(lock);
    __sc_atomic_end();
    return 0;
}

/* A bad deadline need not be noticed if the lock is free. */
static int __sc_rwlock_take_by(pthread_rwlock_t *lock, int writes, const struct timespec *deadline) {
    int valid = is_time(deadline);
    if (!valid && __sc_nondet(0, 1)) return EINVAL;
    return __sc_rwlock_take(lock, writes, valid ? ETIMEDOUT : EINVAL, valid && !has_passed(deadline->tv_sec));
}

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) { return __sc_rwlock_take(lock, 0, 0, 1); }
int pthread_rwlock_wrlock(pthread_rwlock_t *lock) { return __sc_rwlock_take(lock, 1, 0, 1); }
int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) { return __sc_rwlock_take(lock, 0, EBUSY, 0); }
int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) { return __sc_rwlock_take(lock, 1, EBUSY, 0); }
int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *deadline) { return __sc_rwlock_take_by(lock, 0, deadline); }
int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline) { return __sc_rwlock_take_by(lock, 1, deadline); }

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
    __sc_atomic_begin();
    __sc_rwlock_check(lock);
    if (__sc_owns(lock)) __sc_unlock(lock);
    else __sc_forget_read(lock), lock->__readers--;
    if (lock->__readers == 0) __sc_wake(lock, __SC_EVERYONE);
    __sc_atomic_end();
    return 0;
}

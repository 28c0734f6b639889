/* Mutexes, spin locks and once.

   A mutex is the mutex of lang at its address. To ask what the caller owns is no
   step, so the usual lock and unlock are one step each.
   For the same reason, the owner of a relocked mutex also owns the address of its
   count of relocks. A lock peeks at the first int, to find a mutex that was never
   initialized or was destroyed. */
#include <soundcheck/posix.h>

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attr) {
    int kind = PTHREAD_MUTEX_NORMAL, protocol = PTHREAD_PRIO_NONE, ceiling = 0;
    if (attr) {
        require(attr->__ceiling != 0);
        kind = attr->__kind, protocol = attr->__protocol;
        if (protocol == PTHREAD_PRIO_PROTECT) ceiling = attr->__ceiling;
    }
    __sc_atomic_begin();
    require(!__sc_islocked(mutex));
    mutex->__protocol = protocol, mutex->__ceiling = ceiling;
    mutex->__kind = kind, mutex->__kind64 = 0, mutex->__relocks = 0;
    __sc_atomic_end();
    return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *mutex) {
    __sc_atomic_begin();
    require(mutex->__protocol != DESTROYED);
    int busy = __sc_islocked(mutex);
    if (!busy) mutex->__protocol = DESTROYED;
    __sc_atomic_end();
    return busy ? EBUSY : 0;
}

static void __sc_mutex_check(int first) {
    if (__sc_uses("pthread_mutex_destroy mtx_destroy")) require(first != DESTROYED);
}

static int __sc_mutex_kind(pthread_mutex_t *mutex) {
    __sc_atomic_begin();
    __sc_mutex_check(mutex->__protocol);
    int kind = mutex->__kind | mutex->__kind64;
    __sc_atomic_end();
    return kind;
}

enum patience { TRY, TIMED, FOREVER };

static int __sc_mutex_relock(pthread_mutex_t *mutex, enum patience patience) {
    int kind = __sc_mutex_kind(mutex);
    if (kind != PTHREAD_MUTEX_RECURSIVE) {
        if (patience == TRY) return EBUSY;
        __sc_check(kind == PTHREAD_MUTEX_ERRORCHECK, "lock-misuse");
        return EDEADLK;
    }
    if (!__sc_owns(&mutex->__relocks)) __sc_lock(&mutex->__relocks, 0, 0);
    __sc_atomic_begin();
    mutex->__relocks++;
    __sc_atomic_end();
    return 0;
}

/* glibc cannot raise a thread of SCHED_OTHER. It records the ceiling all the same, and
   does not try again for one that is no higher. */
static int __sc_can_rise(int priority, int ceiling) {
    static _Thread_local int recorded;
    if (priority != 0) return priority <= ceiling;
    if (ceiling <= recorded) return 1;
    recorded = ceiling;
    return 0;
}

static int __sc_mutex_take(pthread_mutex_t *mutex, enum patience patience, const struct timespec *deadline) {
    if (__sc_owns(mutex)) return __sc_mutex_relock(mutex, patience);
    int ceiling = 0, inherits = 0;
    if (USES_PROTOCOLS) {
        __sc_atomic_begin();
        ceiling = mutex->__ceiling, inherits = mutex->__protocol == PTHREAD_PRIO_INHERIT;
        int priority = __sc_priority(__sc_self());
        __sc_atomic_end();
        __sc_assumption("as in glibc, a thread of SCHED_OTHER gets EINVAL when it first needs a ceiling");
        if (ceiling != 0 && !__sc_can_rise(priority, ceiling)) return EINVAL;
    }
    if (patience == FOREVER) {
        __sc_mutex_check(__sc_peek(mutex, __sc_lock(mutex, ceiling, inherits)));
        return 0;
    }
    int taken;
    __sc_mutex_check(__sc_peek(mutex, taken = __sc_trylock(mutex, ceiling, inherits)));
    if (taken) return 0;
    if (patience == TRY) return EBUSY;
    if (!is_time(deadline)) return EINVAL;
    if (has_passed(deadline->tv_sec)) return ETIMEDOUT;
    __sc_mutex_check(__sc_peek(mutex, taken = __sc_timedlock(mutex, ceiling, inherits)));
    return taken ? 0 : ETIMEDOUT;
}

int __sc_posix_lock(pthread_mutex_t *mutex) { return __sc_mutex_take(mutex, FOREVER, 0); }

int __sc_posix_unlock(pthread_mutex_t *mutex) {
    if (!__sc_owns(mutex)) {
        int kind = __sc_mutex_kind(mutex);
        __sc_check(kind == PTHREAD_MUTEX_RECURSIVE || kind == PTHREAD_MUTEX_ERRORCHECK, "lock-misuse");
        return EPERM;
    }
    if (!__sc_owns(&mutex->__relocks)) {
        __sc_unlock(mutex);
        return 0;
    }
    __sc_atomic_begin();
    if (--mutex->__relocks == 0) __sc_unlock(&mutex->__relocks);
    __sc_atomic_end();
    return 0;
}

int pthread_mutex_lock(pthread_mutex_t *mutex) { return __sc_posix_lock(mutex); }
int pthread_mutex_trylock(pthread_mutex_t *mutex) { return __sc_mutex_take(mutex, TRY, 0); }
int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) { return __sc_mutex_take(mutex, TIMED, deadline); }
int pthread_mutex_unlock(pthread_mutex_t *mutex) { return __sc_posix_unlock(mutex); }

int pthread_mutex_getprioceiling(const pthread_mutex_t *mutex, int *result) {
    __sc_atomic_begin();
    __sc_mutex_check(mutex->__protocol);
    int ceiling = mutex->__ceiling;
    __sc_atomic_end();
    if (ceiling == 0) return EINVAL;
    *result = ceiling;
    return 0;
}

/* A spin lock has no static initializer. It is 1 from its init to its destroy. */
int pthread_spin_init(pthread_spinlock_t *lock, int shared) {
    __sc_atomic_begin();
    require(!__sc_islocked(lock));
    *lock = 1;
    __sc_atomic_end();
    return 0;
}

int pthread_spin_destroy(pthread_spinlock_t *lock) {
    __sc_atomic_begin();
    require(*lock == 1 && !__sc_islocked(lock));
    *lock = DESTROYED;
    __sc_atomic_end();
    return 0;
}

int pthread_spin_trylock(pthread_spinlock_t *lock) {
    int taken;
    require(__sc_peek(lock, taken = __sc_trylock(lock, 0, 0)) == 1);
    return taken ? 0 : EBUSY;
}

int pthread_spin_lock(pthread_spinlock_t *lock) {
    __sc_assumption("a thread that waits for a spin lock lets lower priorities run");
    require(__sc_peek(lock, __sc_lock(lock, 0, 0)) == 1);
    return 0;
}

int pthread_spin_unlock(pthread_spinlock_t *lock) {
    __sc_unlock(lock);
    return 0;
}

static void abandon_once(void *once) { __sc_unlock(once); }

int pthread_once(pthread_once_t *once, void (*routine)(void)) {
    /* A finished call never waits, which would let lower priorities run. */
    __sc_atomic_begin();
    int done = *once;
    __sc_atomic_end();
    if (done) return 0;
    __sc_lock(once, 0, 0);
    if (USES_CANCEL) { /* a routine that is canceled counts as never called */
        struct __sc_cleanup cleanup;
        __sc_cleanup_push(&cleanup, abandon_once, once);
        if (!*once) routine();
        __sc_cleanup_pop(&cleanup, 0);
    } else if (!*once) {
        routine();
    }
    __sc_atomic_begin();
    *once = 1;
    __sc_unlock(once);
    __sc_atomic_end();
    return 0;
}

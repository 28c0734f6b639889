/* Unnamed semaphores. They have no static initializer. */
#include <semaphore.h>
#include <soundcheck/posix.h>

int sem_init(sem_t *sem, int shared, unsigned value) {
    if (value > SEM_VALUE_MAX) return fail(EINVAL);
    __sc_atomic_begin();
    require(!__sc_wake(sem, __SC_EVERYONE));
    sem->__live = 1, sem->__value = value;
    __sc_atomic_end();
    return 0;
}

int sem_destroy(sem_t *sem) {
    __sc_atomic_begin();
    require(sem->__live && !__sc_wake(sem, __SC_EVERYONE));
    sem->__live = 0;
    __sc_atomic_end();
    return 0;
}

/* Returns why the wait must end, or 0. Linux never restarts a timed one. If a unit has
   come since the wait ended otherwise, the thread may take it or fail. */
static int __sc_sem_block(sem_t *sem, int timed) {
    enum ending ending = __sc_posix_wait(sem, timed ? __SC_TIMED : __SC_FOREVER, timed ? INTERRUPT : INTERRUPT_UNLESS_RESTARTED);
    if (USES_CANCEL) {
        if (ending == CANCELED) __sc_atomic_end(), __sc_posix_cancel();
    }
    if (ending == WOKEN || sem->__value > 0 && __sc_nondet(0, 1)) return 0;
    return ending == EXPIRED ? ETIMEDOUT : EINTR;
}

/* refusal is what to fail with in place of waiting, or 0. */
static int __sc_sem_take(sem_t *sem, int timed, int refusal) {
    int value, error = 0;
    __sc_atomic_begin();
    require(sem->__live);
    while ((value = sem->__value) <= 0)
        if ((error = refusal ? refusal : __sc_sem_block(sem, timed))) break;
    if (value > 0) sem->__value = value - 1;
    __sc_atomic_end();
    return value > 0 ? 0 : fail(error);
}

int sem_wait(sem_t *sem) {
    CANCELLATION_POINT;
    int result = __sc_sem_take(sem, 0, 0);
    if (USES_SIGNALS) return result;
    return 0; /* plain to an analyzer too */
}

int sem_trywait(sem_t *sem) { return __sc_sem_take(sem, 0, EAGAIN); }

/* A bad deadline need not be noticed if there is a unit. */
int sem_timedwait(sem_t *sem, const struct timespec *deadline) {
    CANCELLATION_POINT;
    int valid = is_time(deadline);
    if (!valid && __sc_nondet(0, 1)) return fail(EINVAL);
    return __sc_sem_take(sem, 1, !valid ? EINVAL : has_passed(deadline->tv_sec) ? ETIMEDOUT : 0);
}

int sem_post(sem_t *sem) {
    if (USES_PRIORITIES) __sc_assumption("as in glibc, a thread that comes to a semaphore may pass one that was woken");
    __sc_atomic_begin();
    require(sem->__live);
    int value = sem->__value;
    if (value < SEM_VALUE_MAX) {
        sem->__value = value + 1;
        __sc_wake(sem, __SC_BEST);
    }
    __sc_atomic_end();
    return value < SEM_VALUE_MAX ? 0 : fail(EOVERFLOW);
}

int sem_getvalue(sem_t *sem, int *result) {
    __sc_assumption("as in glibc, sem_getvalue gives 0 while threads wait, and never less");
    __sc_atomic_begin();
    require(sem->__live);
    int value = sem->__value;
    __sc_atomic_end();
    *result = value;
    return 0;
}

/* <threads.h>, on top of POSIX threads as in glibc. A mutex or condition has no static
   initializer, so its init leaves a mark. */
#include <soundcheck/posix.h>
#include <threads.h>

enum { INITIALIZED = 4 }; /* beside mtx_recursive and mtx_timed */

static int thread_status(int error) {
    return error == 0 ? thrd_success : error == EBUSY ? thrd_busy : error == ETIMEDOUT ? thrd_timedout : thrd_error;
}

int thrd_create(thrd_t *thread, thrd_start_t routine, void *argument) { return thread_status(__sc_posix_create(thread, 0, routine, argument, 1)); }
int thrd_detach(thrd_t thread) { return thread_status(pthread_detach(thread)); }
int thrd_equal(thrd_t a, thrd_t b) { return a == b; }
thrd_t thrd_current(void) { return (thrd_t)__sc_self(); }
void thrd_exit(int result) { pthread_exit((void *)(long)result); }
void thrd_yield(void) { __sc_requeue(__sc_self()); }
void call_once(once_flag *flag, void (*routine)(void)) { pthread_once((pthread_once_t *)flag, routine); }

int thrd_join(thrd_t thread, int *result) {
    if (!result) return thread_status(pthread_join(thread, 0));
    void *value;
    int error = pthread_join(thread, &value);
    if (!error) *result = (long)value;
    return thread_status(error);
}

int thrd_sleep(const struct timespec *length, struct timespec *rest) {
    int error = clock_nanosleep(CLOCK_REALTIME, 0, length, rest);
    return error == 0 ? 0 : error == EINTR ? -1 : -2;
}

static int thread_mark(int *mark) {
    __sc_atomic_begin();
    int value = *mark;
    __sc_atomic_end();
    return value;
}

static void thread_set_mark(int *mark, int value) {
    __sc_atomic_begin();
    *mark = value;
    __sc_atomic_end();
}

#define MUTEX(mutex) ((pthread_mutex_t *)(mutex))
#define COND(cond) ((pthread_cond_t *)(cond))
#define LIVE(mark) require(thread_mark(&(mark)) != 0)

int mtx_init(mtx_t *mutex, int type) {
    require((type & ~(mtx_recursive | mtx_timed)) == 0);
    __sc_atomic_begin();
    pthread_mutex_init(MUTEX(mutex), 0);
    mutex->__kind = type & mtx_recursive ? PTHREAD_MUTEX_RECURSIVE : PTHREAD_MUTEX_NORMAL;
    mutex->__type = type | INITIALIZED;
    __sc_atomic_end();
    return thrd_success;
}

void mtx_destroy(mtx_t *mutex) {
    __sc_atomic_begin();
    require(mutex->__type != 0 && pthread_mutex_destroy(MUTEX(mutex)) == 0);
    __sc_atomic_end();
}

int mtx_lock(mtx_t *mutex) {
    LIVE(mutex->__type);
    return thread_status(pthread_mutex_lock(MUTEX(mutex)));
}

int mtx_trylock(mtx_t *mutex) {
    __sc_assumption("as in glibc, mtx_trylock fails only if the mutex is locked");
    LIVE(mutex->__type);
    return thread_status(pthread_mutex_trylock(MUTEX(mutex)));
}

int mtx_timedlock(mtx_t *mutex, const struct timespec *deadline) {
    require(thread_mark(&mutex->__type) & mtx_timed);
    return thread_status(pthread_mutex_timedlock(MUTEX(mutex), deadline));
}

/* Even a recursive mutex must be the caller's. */
int mtx_unlock(mtx_t *mutex) {
    __sc_check(__sc_owns(mutex), "lock-misuse");
    return thread_status(pthread_mutex_unlock(MUTEX(mutex)));
}

int cnd_init(cnd_t *cond) {
    pthread_cond_init(COND(cond), 0);
    thread_set_mark(&cond->__live, 1);
    return thrd_success;
}

void cnd_destroy(cnd_t *cond) { LIVE(cond->__live), pthread_cond_destroy(COND(cond)); }
int cnd_signal(cnd_t *cond) { return LIVE(cond->__live), thread_status(pthread_cond_signal(COND(cond))); }
int cnd_broadcast(cnd_t *cond) { return LIVE(cond->__live), thread_status(pthread_cond_broadcast(COND(cond))); }

int cnd_wait(cnd_t *cond, mtx_t *mutex) {
    LIVE(cond->__live), __sc_check(__sc_owns(mutex), "lock-misuse");
    return thread_status(pthread_cond_wait(COND(cond), MUTEX(mutex)));
}

int cnd_timedwait(cnd_t *cond, mtx_t *mutex, const struct timespec *deadline) {
    LIVE(cond->__live), __sc_check(__sc_owns(mutex), "lock-misuse");
    return thread_status(pthread_cond_timedwait(COND(cond), MUTEX(mutex), deadline));
}

int tss_create(tss_t *key, tss_dtor_t destructor) { return thread_status(pthread_key_create(key, destructor)); }
int tss_set(tss_t key, void *value) { return thread_status(pthread_setspecific(key, value)); }
void *tss_get(tss_t key) { return pthread_getspecific(key); }
void tss_delete(tss_t key) { pthread_key_delete(key); }

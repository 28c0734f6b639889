/* POSIX threads: their beginning and their end. A pthread_t is a handle of lang. */
#include <soundcheck/posix.h>

struct start { void *routine, *argument; int returns_int; };

static int __other_threads;

static void __sc_posix_end(void) {
    if (USES_KEYS) __sc_posix_destroy_values();
    if (COUNTS_THREADS) {
        __sc_atomic_begin();
        int last = __other_threads == 0;
        if (!last) __other_threads--;
        __sc_atomic_end();
        if (last) __sc_exit_process();
    }
    if (USES_SIGNALS) {
        __sc_atomic_begin();
        __sc_posix_thread_ends();
        __sc_atomic_end();
    }
    if (USES_CANCEL) __sc_posix_note_end();
}

/* Threads begin here only if there is something to do at their end. */
static void *start_routine(void *block) {
    __sc_atomic_begin();
    void *routine = ((struct start *)block)->routine, *argument = ((struct start *)block)->argument, *result;
    int returns_int = 0;
    if (__sc_uses("thrd_create")) returns_int = ((struct start *)block)->returns_int;
    __sc_free(block);
    __sc_atomic_end();
    if (returns_int) result = (void *)(long)((int (*)(void *))routine)(argument);
    else result = ((void *(*)(void *))routine)(argument);
    __sc_posix_end();
    return result;
}

int __sc_posix_create(pthread_t *thread, const pthread_attr_t *attr, void *routine, void *argument, int returns_int) {
    __sc_assumption("there is always room for a new thread, and its handle is stored before it runs");
    int detached = 0, inherits = 1, priority = 0;
    if (attr) {
        require(attr->__stack != 0);
        detached = attr->__detached;
        if (attr->__explicit) {
            int policy = attr->__policy;
            inherits = 0, priority = attr->__priority;
            if (!suits(policy, priority)) return EINVAL;
        }
    }
    __sc_atomic_begin();
    if (inherits) priority = __sc_priority(__sc_self());
    void *handle;
    if (USES_KEYS | USES_SIGNALS | USES_CANCEL | COUNTS_THREADS) {
        struct start *start = __builtin_heap(1, sizeof *start);
        start->routine = routine, start->argument = argument, start->returns_int = returns_int;
        handle = __sc_spawn(start_routine, start, priority, detached);
    } else {
        handle = __sc_spawn(routine, argument, priority, detached);
    }
    if (USES_SIGNALS) __sc_posix_thread_begins(handle);
    if (USES_CANCEL) __sc_posix_note_start(handle);
    if (COUNTS_THREADS) __other_threads++;
    *thread = (pthread_t)handle;
    __sc_atomic_end();
    return 0;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *routine, void *argument) {
    return __sc_posix_create(thread, attr, routine, argument, 0);
}

int pthread_join(pthread_t thread, void **result) {
    /* Only these can give main its own handle. */
    if (__sc_uses("pthread_self thrd_current") | !__sc_within("main")) {
        if ((void *)thread == __sc_self()) return EDEADLK;
    }
    if (!__sc_within("main")) __sc_assumption("threads that join each other are in a deadlock, and none gets EDEADLK");
    if (USES_CANCEL) __sc_posix_await_end((void *)thread);
    void *value = __sc_join((void *)thread);
    if (result) *result = value;
    return 0;
}

int pthread_detach(pthread_t thread) {
    __sc_detach((void *)thread);
    return 0;
}

void __sc_posix_exit(void *result) {
    if (USES_CLEANUP) __sc_posix_clean_up();
    __sc_posix_end();
    __sc_exit(result);
}

void pthread_exit(void *result) { __sc_posix_exit(result); }
pthread_t pthread_self(void) { return (pthread_t)__sc_self(); }
int pthread_equal(pthread_t a, pthread_t b) { return a == b; }
int __sc_posix_lives(void *thread) { return thread == __sc_self() || __sc_probe(thread); }

/* Linux has room for 15 characters. */
int pthread_setname_np(pthread_t thread, const char *name) {
    for (int i = 0; i <= 15; i++)
        if (name[i] == 0) return 0;
    return ERANGE;
}

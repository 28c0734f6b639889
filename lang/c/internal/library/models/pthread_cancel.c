/* Deferred cancellation, and cleanup handlers. The records are touched only within an
   atomic section. */
#include <soundcheck/posix.h>

/* There is one for each handle that has been in use. None is freed. */
struct record {
    void *thread;
    struct record *next;
    void *channel; /* where it waits, if a request can end the wait */
    char requested, ended;
};

static struct record *__records;
static _Thread_local int __cancel_state, __cancel_type;
static _Thread_local struct __sc_cleanup *__innermost_cleanup;

static struct record *__sc_record(void *thread) {
    struct record *record = __records;
    while (record && record->thread != thread) record = record->next;
    if (record) return record;
    record = __builtin_heap(1, sizeof *record);
    record->thread = thread, record->next = __records;
    return __records = record;
}

static int __sc_cancel_is_due(void) { return __cancel_state == PTHREAD_CANCEL_ENABLE && __sc_record(__sc_self())->requested; }

void __sc_posix_note_start(void *thread) {
    struct record *record = __sc_record(thread);
    record->requested = record->ended = 0;
}

void __sc_posix_note_end(void) {
    __sc_atomic_begin();
    struct record *me = __sc_record(__sc_self());
    me->ended = 1;
    __sc_wake(me, __SC_EVERYONE);
    __sc_atomic_end();
}

/* A join that can be canceled first waits for this. */
void __sc_posix_await_end(void *thread) {
    __sc_posix_test_cancel();
    __sc_atomic_begin();
    struct record *record = __sc_record(thread);
    int canceled = __sc_probe(thread) && !record->ended && __sc_posix_wait(record, __SC_FOREVER, RESUME) == CANCELED;
    __sc_atomic_end();
    if (canceled) __sc_posix_cancel();
}

/* Returns whether the wait may begin. */
int __sc_posix_allow_cancel(void *channel) {
    if (__sc_cancel_is_due()) return 0;
    if (__cancel_state == PTHREAD_CANCEL_ENABLE) __sc_record(__sc_self())->channel = channel;
    return 1;
}

/* If the wait had ended before the request came, that may stay pending. If it does
   not, the wake-up goes to another thread. */
int __sc_posix_was_canceled(void *channel, int woken) {
    struct record *me = __sc_record(__sc_self());
    int had_ended = me->channel != 0;
    me->channel = 0;
    if (!__sc_cancel_is_due() || had_ended && __sc_nondet(0, 1)) return 0;
    if (had_ended && woken) __sc_wake(channel, __SC_BEST);
    return 1;
}

void __sc_posix_cancel(void) { __sc_posix_exit(PTHREAD_CANCELED); }

void __sc_posix_test_cancel(void) {
    __sc_atomic_begin();
    int due = __sc_cancel_is_due();
    __sc_atomic_end();
    if (due) __sc_posix_cancel();
}

void pthread_testcancel(void) { CANCELLATION_POINT; }

int pthread_cancel(pthread_t thread) {
    __sc_assumption("a thread is canceled only where POSIX demands a cancellation point, or in a function of streams");
    __sc_atomic_begin();
    if (__sc_posix_lives((void *)thread)) {
        struct record *record = __sc_record((void *)thread);
        record->requested = 1;
        if (record->channel && __sc_wake_only(record->channel, __SC_EVERYONE, (void *)thread)) record->channel = 0;
    }
    __sc_atomic_end();
    return 0;
}

int pthread_setcancelstate(int state, int *old) {
    if (state != PTHREAD_CANCEL_ENABLE && state != PTHREAD_CANCEL_DISABLE) return EINVAL;
    if (old) *old = __cancel_state;
    __cancel_state = state;
    return 0;
}

int pthread_setcanceltype(int type, int *old) {
    if (type != PTHREAD_CANCEL_DEFERRED && type != PTHREAD_CANCEL_ASYNCHRONOUS) return EINVAL;
    if (USES_CANCEL) {
        if (type == PTHREAD_CANCEL_ASYNCHRONOUS) __sc_cut("asynchronous cancellation is not modelled");
    }
    if (old) *old = __cancel_type;
    __cancel_type = type;
    return 0;
}

void __sc_cleanup_push(struct __sc_cleanup *cleanup, void (*routine)(void *), void *argument) {
    cleanup->__routine = routine, cleanup->__argument = argument, cleanup->__outer = __innermost_cleanup;
    __innermost_cleanup = cleanup;
}

void __sc_cleanup_pop(struct __sc_cleanup *cleanup, int execute) {
    __innermost_cleanup = cleanup->__outer;
    if (execute) cleanup->__routine(cleanup->__argument);
}

void __sc_posix_clean_up(void) {
    if (USES_CANCEL) __cancel_state = PTHREAD_CANCEL_DISABLE; /* the thread is ending already */
    while (__innermost_cleanup) __sc_cleanup_pop(__innermost_cleanup, 1);
}

/* glibc's pthread_cleanup_push expands to these, and is built on longjmp. */
int __sigsetjmp_cancel(void *buffer, int saves_mask) { return 0; }
void __pthread_register_cancel(void *buffer) { __sc_cut("glibc's expansion of pthread_cleanup_push is not modelled"); }

/* What the models of POSIX share. */
#ifndef __SC_POSIX_H
#define __SC_POSIX_H
#include <errno.h>
#include <pthread.h>
#include <soundcheck/primitives.h>

/* These are constants, so a program pays only for the parts that it uses. They are
   combined by & and |, which give a constant again. */
#define USES_KEYS __sc_uses("pthread_key_create tss_create")
#define USES_CANCEL __sc_uses("pthread_cancel")
#define USES_CLEANUP __sc_uses("__sc_cleanup_push pthread_cancel")
#define USES_PROTOCOLS __sc_uses("pthread_mutexattr_setprotocol")
#define USES_PRIORITIES __sc_uses("pthread_attr_setschedparam pthread_setschedparam sched_setscheduler")
#define USES_SIGNALS __sc_uses("signal __sysv_signal sigaction raise kill pthread_kill sigprocmask pthread_sigmask " \
                               "sigsuspend sigwait sigwaitinfo sigtimedwait sigpending")
/* The last thread to end calls the functions of atexit, if main's thread can end first. */
#define COUNTS_THREADS (__sc_uses("atexit") & __sc_uses("pthread_exit thrd_exit pthread_cancel"))

/* Linux's range for SCHED_FIFO and SCHED_RR. SCHED_OTHER has only 0. */
enum { LEAST_PRIORITY = 1, GREATEST_PRIORITY = 99 };
enum { PROCESS_ID = 1000, LAST_SECOND = 2000000000 };
/* The first int of a mutex, condition, lock or semaphore that was destroyed. */
enum { DESTROYED = -1 };

#define POLICY_ASSUMPTION "priorities may be set, and every thread follows the chosen scheduler whatever its policy"

#define is_policy(policy) ((policy) >= SCHED_OTHER && (policy) <= SCHED_RR)
#define is_realtime(priority) ((priority) >= LEAST_PRIORITY && (priority) <= GREATEST_PRIORITY)
#define suits(policy, priority) (is_policy(policy) && ((policy) == SCHED_OTHER ? (priority) == 0 : is_realtime(priority)))
#define is_time(time) ((unsigned long)(time)->tv_nsec < 1000000000)
/* A wait whose deadline has passed does not block, so its thread keeps its place in the queue. */
#define has_passed(seconds) ((seconds) < LAST_SECOND && __sc_nondet(0, 1))
#define fail(error) (errno = (error), -1)

/* ATTRIBUTE is the body of a setter, for a value from lo to hi. */
#define ATTRIBUTE(field, value, lo, hi) \
    if ((value) < (lo) || (value) > (hi)) return EINVAL; \
    (field) = (value); \
    return 0

#define CANCELLATION_POINT if (USES_CANCEL) __sc_posix_test_cancel()

void *__builtin_heap();

int __sc_posix_create(pthread_t *, const pthread_attr_t *, void *routine, void *argument, int returns_int);
int __sc_posix_lock(pthread_mutex_t *), __sc_posix_unlock(pthread_mutex_t *);
void __sc_posix_exit(void *result), __sc_posix_destroy_values(void), __sc_posix_clean_up(void), __sc_exit_process(void);
/* Checks a handle, and returns whether its thread has not ended. */
int __sc_posix_lives(void *thread);

/* A wait that is a cancellation point, within an atomic section. Its caller must leave
   the section and call __sc_posix_cancel if the result is CANCELED. */
enum ending { EXPIRED, WOKEN, INTERRUPTED, CANCELED };
enum handlers { RESUME, INTERRUPT, INTERRUPT_UNLESS_RESTARTED }; /* what they do to the wait */
enum ending __sc_posix_wait(void *channel, int patience, enum handlers);
/* Waits for nothing, outside an atomic section. Returns whether a handler ended that. */
int __sc_posix_sleep(int patience);

/* Of signals, within an atomic section. */
void __sc_posix_thread_begins(void *thread), __sc_posix_thread_ends(void), __sc_posix_timer_expires(int number);
void __sc_posix_allow_interruption(void *channel, int restarts);
int __sc_posix_was_interrupted(void);

/* Of cancellation. All but those of the first line are called within an atomic section. */
void __sc_posix_test_cancel(void), __sc_posix_cancel(void), __sc_posix_await_end(void *thread), __sc_posix_note_end(void);
void __sc_posix_note_start(void *thread);
int __sc_posix_allow_cancel(void *channel), __sc_posix_was_canceled(void *channel, int woken);
#endif

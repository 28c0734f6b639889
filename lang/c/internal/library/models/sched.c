/* Scheduling parameters. Only the priority is kept: 0 means SCHED_OTHER, and any
   other SCHED_FIFO or SCHED_RR. */
#include <soundcheck/posix.h>

int sched_yield(void) {
    __sc_requeue(__sc_self());
    return 0;
}

int pthread_yield(void) { return sched_yield(); }

int sched_get_priority_min(int policy) { return !is_policy(policy) ? fail(EINVAL) : policy == SCHED_OTHER ? 0 : LEAST_PRIORITY; }
int sched_get_priority_max(int policy) { return !is_policy(policy) ? fail(EINVAL) : policy == SCHED_OTHER ? 0 : GREATEST_PRIORITY; }

static int __sc_policy_at(int priority) {
    if (priority == 0) return SCHED_OTHER;
    __sc_assumption("a thread with a real-time priority reads its policy as SCHED_FIFO, even if it set SCHED_RR");
    return SCHED_FIFO;
}

/* POSIX still knows a thread that has ended and is not joined. glibc does not. */
static int __sc_is_lost(void *thread) { return !__sc_posix_lives(thread) && __sc_nondet(0, 1); }

/* The thread goes to the tail of its new queue (POSIX, SCHED_FIFO, rule 7), unless it owns
   a mutex with a protocol (pthread_mutexattr_setprotocol). */
static int __sc_set_parameters(void *thread, int policy, int priority) {
    __sc_assumption(POLICY_ASSUMPTION);
    if (!suits(policy, priority)) return EINVAL;
    __sc_atomic_begin();
    int lost = __sc_is_lost(thread);
    __sc_reprioritize(thread, priority);
    __sc_requeue_unless_owning(thread);
    __sc_atomic_end();
    return lost ? ESRCH : 0;
}

int pthread_setschedparam(pthread_t thread, int policy, const struct sched_param *param) {
    return __sc_set_parameters((void *)thread, policy, param->sched_priority);
}

int pthread_getschedparam(pthread_t thread, int *policy, struct sched_param *param) {
    __sc_atomic_begin();
    int lives = __sc_posix_lives((void *)thread), priority = __sc_priority((void *)thread);
    __sc_atomic_end();
    if (!lives) {
        __sc_assumption("as in glibc, the priority of a thread that has ended cannot be read");
        return ESRCH;
    }
    *policy = __sc_policy_at(priority), param->sched_priority = priority;
    return 0;
}

/* A lowered thread goes to the head of its new queue (rule 8). */
int pthread_setschedprio(pthread_t thread, int priority) {
    int error = 0;
    __sc_atomic_begin();
    if (!__sc_posix_lives((void *)thread)) error = __sc_nondet(0, 1) ? ESRCH : 0;
    else if (__sc_priority((void *)thread) == 0) error = priority == 0 ? 0 : EINVAL;
    else if (!is_realtime(priority)) error = EINVAL;
    else __sc_reprioritize((void *)thread, priority);
    __sc_atomic_end();
    return error;
}

/* As on Linux, the process 0 is the calling thread. */
static void *__sc_process(pid_t pid) {
    if (pid != 0 && (pid != PROCESS_ID || __sc_uses("pthread_create"))) __sc_cut("scheduling parameters are modelled only for the process 0");
    return __sc_self();
}

int sched_setscheduler(pid_t pid, int policy, const struct sched_param *param) {
    if (pid < 0 || !param) return fail(EINVAL);
    return __sc_set_parameters(__sc_process(pid), policy, param->sched_priority) ? fail(EINVAL) : 0;
}

int sched_getscheduler(pid_t pid) { return pid < 0 ? fail(EINVAL) : __sc_policy_at(__sc_priority(__sc_process(pid))); }

int sched_setparam(pid_t pid, const struct sched_param *param) {
    return sched_setscheduler(pid, __sc_priority(__sc_self()) ? SCHED_FIFO : SCHED_OTHER, param);
}

int sched_getparam(pid_t pid, struct sched_param *param) {
    if (pid < 0 || !param) return fail(EINVAL);
    param->sched_priority = __sc_priority(__sc_process(pid));
    return 0;
}

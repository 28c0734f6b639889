/* Attribute objects. They are ordinary memory: to share one unprotected is a race.
   Each has a field that is not zero from its init to its destroy. */
#include <soundcheck/posix.h>

#define LIVE(mark) require(attr->mark != 0)
#define GET(to, field) *(to) = (field); return 0
#define SHARED(attr, value) ATTRIBUTE((attr)->__shared, value, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED)

int pthread_attr_init(pthread_attr_t *attr) {
    attr->__detached = attr->__explicit = attr->__policy = attr->__priority = attr->__scope = 0;
    attr->__stack = 8 << 20, attr->__guard = 4096;
    return 0;
}

int pthread_attr_destroy(pthread_attr_t *attr) { LIVE(__stack); return attr->__stack = 0; }
int pthread_attr_setdetachstate(pthread_attr_t *attr, int state) { LIVE(__stack); ATTRIBUTE(attr->__detached, state, 0, PTHREAD_CREATE_DETACHED); }
int pthread_attr_getdetachstate(const pthread_attr_t *attr, int *state) { LIVE(__stack); GET(state, attr->__detached); }
int pthread_attr_setinheritsched(pthread_attr_t *attr, int how) { LIVE(__stack); ATTRIBUTE(attr->__explicit, how, 0, PTHREAD_EXPLICIT_SCHED); }
int pthread_attr_getinheritsched(const pthread_attr_t *attr, int *how) { LIVE(__stack); GET(how, attr->__explicit); }
int pthread_attr_setschedpolicy(pthread_attr_t *attr, int policy) { LIVE(__stack); ATTRIBUTE(attr->__policy, policy, SCHED_OTHER, SCHED_RR); }
int pthread_attr_getschedpolicy(const pthread_attr_t *attr, int *policy) { LIVE(__stack); GET(policy, attr->__policy); }

/* As in glibc, the priority must suit the policy that is set by then. */
int pthread_attr_setschedparam(pthread_attr_t *attr, const struct sched_param *param) {
    LIVE(__stack);
    __sc_assumption(POLICY_ASSUMPTION);
    int policy = attr->__policy, priority = param->sched_priority;
    if (!suits(policy, priority)) return EINVAL;
    attr->__priority = priority;
    return 0;
}

int pthread_attr_getschedparam(const pthread_attr_t *attr, struct sched_param *param) { LIVE(__stack); GET(&param->sched_priority, attr->__priority); }

/* Linux has only the system scope. */
int pthread_attr_setscope(pthread_attr_t *attr, int scope) {
    LIVE(__stack);
    return scope == PTHREAD_SCOPE_SYSTEM ? 0 : scope == PTHREAD_SCOPE_PROCESS ? ENOTSUP : EINVAL;
}

int pthread_attr_getscope(const pthread_attr_t *attr, int *scope) { LIVE(__stack); GET(scope, attr->__scope); }
int pthread_attr_setstacksize(pthread_attr_t *attr, size_t size) { LIVE(__stack); ATTRIBUTE(attr->__stack, size, PTHREAD_STACK_MIN, ~0u); }
int pthread_attr_getstacksize(const pthread_attr_t *attr, size_t *size) { LIVE(__stack); GET(size, attr->__stack); }
int pthread_attr_setguardsize(pthread_attr_t *attr, size_t size) { LIVE(__stack); ATTRIBUTE(attr->__guard, size, 0, ~0u); }
int pthread_attr_getguardsize(const pthread_attr_t *attr, size_t *size) { LIVE(__stack); GET(size, attr->__guard); }

int pthread_mutexattr_init(pthread_mutexattr_t *attr) {
    attr->__kind = attr->__protocol = attr->__shared = 0;
    attr->__ceiling = LEAST_PRIORITY;
    return 0;
}

int pthread_mutexattr_destroy(pthread_mutexattr_t *attr) { LIVE(__ceiling); return attr->__ceiling = 0; }
int pthread_mutexattr_settype(pthread_mutexattr_t *attr, int kind) { LIVE(__ceiling); ATTRIBUTE(attr->__kind, kind, 0, PTHREAD_MUTEX_ADAPTIVE_NP); }
int pthread_mutexattr_gettype(const pthread_mutexattr_t *attr, int *kind) { LIVE(__ceiling); GET(kind, attr->__kind); }
int pthread_mutexattr_setprotocol(pthread_mutexattr_t *attr, int protocol) {
    LIVE(__ceiling);
    ATTRIBUTE(attr->__protocol, protocol, 0, PTHREAD_PRIO_PROTECT);
}
int pthread_mutexattr_getprotocol(const pthread_mutexattr_t *attr, int *protocol) { LIVE(__ceiling); GET(protocol, attr->__protocol); }
int pthread_mutexattr_setprioceiling(pthread_mutexattr_t *attr, int ceiling) {
    LIVE(__ceiling);
    ATTRIBUTE(attr->__ceiling, ceiling, LEAST_PRIORITY, GREATEST_PRIORITY);
}
int pthread_mutexattr_getprioceiling(const pthread_mutexattr_t *attr, int *ceiling) { LIVE(__ceiling); GET(ceiling, attr->__ceiling); }
int pthread_mutexattr_setpshared(pthread_mutexattr_t *attr, int shared) { LIVE(__ceiling); SHARED(attr, shared); }
int pthread_mutexattr_getpshared(const pthread_mutexattr_t *attr, int *shared) { LIVE(__ceiling); GET(shared, attr->__shared); }

int pthread_condattr_init(pthread_condattr_t *attr) { return attr->__live = 1, attr->__clock = attr->__shared = 0; }
int pthread_condattr_destroy(pthread_condattr_t *attr) { LIVE(__live); return attr->__live = 0; }
int pthread_condattr_setclock(pthread_condattr_t *attr, clockid_t id) {
    LIVE(__live);
    ATTRIBUTE(attr->__clock, id, CLOCK_REALTIME, CLOCK_MONOTONIC);
}
int pthread_condattr_getclock(const pthread_condattr_t *attr, clockid_t *id) { LIVE(__live); GET(id, attr->__clock); }
int pthread_condattr_setpshared(pthread_condattr_t *attr, int shared) { LIVE(__live); SHARED(attr, shared); }
int pthread_condattr_getpshared(const pthread_condattr_t *attr, int *shared) { LIVE(__live); GET(shared, attr->__shared); }

int pthread_rwlockattr_init(pthread_rwlockattr_t *attr) { return attr->__live = 1, attr->__shared = 0; }
int pthread_rwlockattr_destroy(pthread_rwlockattr_t *attr) { LIVE(__live); return attr->__live = 0; }
int pthread_rwlockattr_setpshared(pthread_rwlockattr_t *attr, int shared) { LIVE(__live); SHARED(attr, shared); }
int pthread_rwlockattr_getpshared(const pthread_rwlockattr_t *attr, int *shared) { LIVE(__live); GET(shared, attr->__shared); }

int pthread_barrierattr_init(pthread_barrierattr_t *attr) { return attr->__live = 1, attr->__shared = 0; }
int pthread_barrierattr_destroy(pthread_barrierattr_t *attr) { LIVE(__live); return attr->__live = 0; }
int pthread_barrierattr_setpshared(pthread_barrierattr_t *attr, int shared) { LIVE(__live); SHARED(attr, shared); }
int pthread_barrierattr_getpshared(const pthread_barrierattr_t *attr, int *shared) { LIVE(__live); GET(shared, attr->__shared); }

/* The services of signals. */
#include <soundcheck/signals.h>

static handler_t __sc_disposition(int number) {
    return __caught & BIT(number) ? __actions[number].handler : __ignored & BIT(number) ? SIG_IGN : SIG_DFL;
}

static void __sc_set_action(int number, handler_t handler, unsigned mask, int flags) {
    __sc_assumption(OUTSIDE);
    __sc_context();
    __caught &= ~BIT(number), __ignored &= ~BIT(number);
    __actions[number].mask = mask & ~UNBLOCKABLE, __actions[number].flags = flags;
    if (flags & SA_NODEFER && !(flags & SA_RESETHAND)) __reentrant = 1;
    if (handler == SIG_IGN) __ignored |= BIT(number);
    else if (handler != SIG_DFL) __caught |= BIT(number), __actions[number].handler = handler;
    if (handler == SIG_IGN || handler == SIG_DFL && HARMLESS & BIT(number)) {
        __process_pending &= ~BIT(number);
        for (struct context *context = __contexts; context; context = context->next) context->pending &= ~BIT(number);
    }
    __sc_signals_changed();
}

static int __sc_is_signal(int number) {
    if (number > LAST && number < NSIG) __sc_cut(REALTIME);
    return number >= 1 && number <= LAST;
}

static handler_t __sc_signal(int number, handler_t handler, int flags) {
    if (!__sc_is_signal(number) || UNBLOCKABLE & BIT(number)) {
        errno = EINVAL;
        return SIG_ERR;
    }
    __sc_atomic_begin();
    handler_t old = __sc_disposition(number);
    __sc_set_action(number, handler, 0, flags);
    __sc_atomic_end();
    return old;
}

/* glibc's headers choose between the meanings of BSD and System V. */
handler_t signal(int number, handler_t handler) { return __sc_signal(number, handler, SA_RESTART); }
handler_t __sysv_signal(int number, handler_t handler) { return __sc_signal(number, handler, SA_RESETHAND | SA_NODEFER); }

int sigaction(int number, const struct sigaction *action, struct sigaction *before) {
    if (!__sc_is_signal(number) || action && UNBLOCKABLE & BIT(number)) return fail(EINVAL);
    handler_t handler = SIG_DFL;
    unsigned mask = 0;
    int flags = 0;
    if (action) handler = action->sa_handler, mask = action->sa_mask.__bits[0], flags = action->sa_flags;
    __sc_atomic_begin();
    handler_t old = __sc_disposition(number);
    unsigned old_mask = __actions[number].mask;
    int old_flags = __actions[number].flags;
    if (action) __sc_set_action(number, handler, mask, flags);
    __sc_atomic_end();
    if (before) {
        before->sa_handler = old, before->sa_flags = old_flags;
        before->sa_mask.__bits[0] = old_mask, before->sa_mask.__bits[1] = 0;
    }
    return 0;
}

/* Sends a signal to a thread or, if that is null, to the process. */
static int __sc_send(void *thread, int number) {
    if (number != 0 && !__sc_is_signal(number)) return EINVAL;
    __sc_atomic_begin();
    if (thread && !__sc_posix_lives(thread) || number == 0) {
        __sc_atomic_end();
        return 0;
    }
    struct context *me = __sc_context(), *to = thread ? __contexts : __sc_any_context(BIT(number), 1);
    while (thread && to && (to->covered || to->thread != thread && to->bottom != thread)) to = to->next;
    if (!to) __process_pending |= thread ? 0 : BIT(number);
    else if (to == me || to->blocked & BIT(number)) to->pending |= BIT(number), __sc_notify(to);
    else if (__caught & BIT(number)) __sc_interrupt(to, number);
    else __sc_act_by_default(number);
    __sc_deliver_pending(me);
    __sc_atomic_end();
    return 0;
}

int pthread_kill(pthread_t thread, int number) { return __sc_send((void *)thread, number); }
int raise(int number) { return __sc_send(__sc_self(), number) ? fail(EINVAL) : 0; }

int kill(pid_t pid, int number) {
    if (pid != PROCESS_ID && pid != 0) __sc_cut("there is no model of other processes");
    return __sc_send(0, number) ? fail(EINVAL) : 0;
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *before) {
    if (set && (how < SIG_BLOCK || how > SIG_SETMASK)) return EINVAL;
    unsigned bits = set ? set->__bits[0] & ~UNBLOCKABLE : 0;
    __sc_atomic_begin();
    struct context *me = __sc_context();
    unsigned old = me->blocked;
    if (set) me->blocked = how == SIG_BLOCK ? old | bits : how == SIG_UNBLOCK ? old & ~bits : bits;
    __sc_signals_changed();
    __sc_deliver_pending(me);
    __sc_atomic_end();
    if (before) before->__bits[0] = old, before->__bits[1] = 0;
    return 0;
}

int sigprocmask(int how, const sigset_t *set, sigset_t *before) { return pthread_sigmask(how, set, before) ? fail(EINVAL) : 0; }

/* A signal may have come from outside while it was blocked. */
int sigpending(sigset_t *set) {
    __sc_atomic_begin();
    struct context *me = __sc_context();
    for (int number = 1; number <= LAST; number++)
        if (__caught & me->blocked & ~__process_pending & BIT(number) && __sc_nondet(0, 1)) __process_pending |= BIT(number);
    unsigned pending = (me->pending | __process_pending) & me->blocked;
    __sc_atomic_end();
    set->__bits[0] = pending, set->__bits[1] = 0;
    return 0;
}

int sigsuspend(const sigset_t *set) {
    CANCELLATION_POINT;
    unsigned bits = set->__bits[0] & ~UNBLOCKABLE;
    __sc_atomic_begin();
    struct context *me = __sc_context();
    unsigned old = me->blocked, freed = __caught & old & ~bits;
    if (freed && __sc_nondet(0, 1)) me->pending |= BIT(__sc_any_signal(freed)); /* it came from outside */
    me->blocked = bits;
    __sc_signals_changed();
    enum ending ending = __sc_deliver_pending(me) ? INTERRUPTED : __sc_posix_wait(me, __SC_FOREVER, INTERRUPT);
    me->blocked = old;
    __sc_signals_changed();
    __sc_deliver_pending(me);
    __sc_atomic_end();
    if (USES_CANCEL) {
        if (ending == CANCELED) __sc_posix_cancel();
    }
    return fail(EINTR);
}

/* Returns a signal of set, or minus an error. One may come from outside, before the wait or
   during it. */
static int __sc_await_signal(const sigset_t *set, enum handlers handlers, int timed) {
    __sc_assumption(OUTSIDE);
    CANCELLATION_POINT;
    unsigned bits = set->__bits[0] & ~UNBLOCKABLE;
    if (set->__bits[1] && (!bits || __sc_nondet(0, 1))) __sc_cut(REALTIME);
    __sc_atomic_begin();
    struct context *me = __sc_context();
    enum ending ending = EXPIRED;
    if (!((me->pending | __process_pending) & bits) && (!bits && !timed || __sc_nondet(0, 1))) {
        me->awaited = bits;
        ending = __sc_posix_wait(me, bits || timed ? __SC_TIMED : __SC_FOREVER, handlers);
        me->awaited = 0;
    } else if ((me->pending | __process_pending) & bits) {
        ending = WOKEN;
    }
    int number = ending == INTERRUPTED ? -EINTR : ending == EXPIRED && timed && (!bits || __sc_nondet(0, 1)) ? -EAGAIN : 0;
    if (USES_CANCEL) {
        if (ending == CANCELED) __sc_atomic_end(), __sc_posix_cancel();
    }
    if (number == 0) {
        number = __sc_any_signal(bits);
        if (me->pending & BIT(number)) me->pending &= ~BIT(number);
        else __process_pending &= ~BIT(number);
    }
    __sc_atomic_end();
    return number;
}

int sigwait(const sigset_t *set, int *result) {
    *result = __sc_await_signal(set, RESUME, 0);
    return 0;
}

int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *timeout) {
    if (timeout && (!is_time(timeout) || timeout->tv_sec < 0)) return fail(EINVAL);
    int number = __sc_await_signal(set, INTERRUPT, timeout != 0);
    if (number < 0) return fail(-number);
    __sc_assumption(ONLY_NUMBER);
    if (info) *info = (siginfo_t){number};
    return number;
}

int sigwaitinfo(const sigset_t *set, siginfo_t *info) { return sigtimedwait(set, info, 0); }

int sigqueue(pid_t pid, int number, union sigval value) { __sc_cut("signals that carry a value are not modelled"); }

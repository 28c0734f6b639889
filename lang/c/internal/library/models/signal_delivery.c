/* The delivery of the signals 1 to 31.

   A signal that a thread sends to itself is a call of the handler. Any other is
   delivered by suspending the thread that it interrupts, and running the handler as
   a thread of its own. So races between the two show, and handlers can nest.
   An interrupt stands for the signals that come from outside. */
#include <soundcheck/signals.h>

/* A context is reused and never freed, so that an analyzer sees no dangling pointer. */
static struct context *__spare_contexts;
static _Thread_local char __is_handler;

struct context *__contexts;
struct action __actions[LAST + 1];
unsigned __caught;
unsigned __ignored;
unsigned __process_pending;
char __reentrant;

static struct context *__sc_new_context(void *thread, unsigned blocked) {
    struct context *context = __spare_contexts;
    if (context) __spare_contexts = context->next;
    else context = __builtin_heap(1, sizeof *context);
    context->thread = context->bottom = thread, context->blocked = blocked;
    context->next = __contexts;
    return __contexts = context;
}

/* Only the main thread has no context from its creator. */
struct context *__sc_context(void) {
    for (struct context *context = __contexts; context; context = context->next)
        if (context->thread == __sc_self()) return context;
    return __sc_new_context(__sc_self(), 0);
}

/* Masks the interrupt unless it has something to deliver, as it would hide deadlocks. */
int __sc_signals_changed(void) {
    for (struct context *context = __contexts; context; context = context->next) {
        if (!context->covered && __caught & ~context->blocked) {
            __sc_unmask("signal");
            return 1;
        }
    }
    __sc_mask("signal");
    return 0;
}

static void __sc_drop_context(struct context *context) {
    if (__contexts == context) __contexts = context->next;
    for (struct context *other = __contexts; other; other = other->next)
        if (other->next == context) other->next = context->next;
    context->thread = context->bottom = context->below = 0, context->handler = 0;
    context->blocked = context->pending = context->depth = context->number = 0;
    context->next = __spare_contexts, __spare_contexts = context;
    __sc_signals_changed();
}

void __sc_posix_thread_begins(void *thread) {
    __sc_new_context(thread, __sc_context()->blocked);
    __sc_signals_changed();
}

void __sc_posix_thread_ends(void) {
    if (__is_handler) __sc_cut("pthread_exit in a signal handler is not modelled");
    __sc_drop_context(__sc_context());
}

int __sc_any_signal(unsigned set) {
    for (int number = 1; number < LAST; number++)
        if (set & BIT(number) && (set >> number == 0 || __sc_nondet(0, 1))) return number;
    return LAST;
}

/* Makes context ready to run the handler of a signal, and returns that. */
static handler_t __sc_accept(struct context *context, int number) {
    int flags = __actions[number].flags;
    context->blocked |= __actions[number].mask | (flags & SA_NODEFER ? 0 : BIT(number));
    if (flags & SA_RESETHAND) __caught &= ~BIT(number);
    __sc_signals_changed();
    return __actions[number].handler;
}

/* Leaves the atomic section for the call. A handler of one parameter ignores the rest. */
static void __sc_call_handler(handler_t handler, int number) {
    if (__sc_uses("sigaction")) __sc_assumption(ONLY_NUMBER);
    int informed = __actions[number].flags & SA_SIGINFO;
    __sc_atomic_end();
    __sc_assume(handler != 0); /* always so, but an analyzer cannot tell */
    if (informed) {
        int info[32] = {number};
        ((void (*)(int, void *, void *))handler)(number, info, 0);
    } else {
        ((void (*)(int, void *, void *))handler)(number, 0, 0);
    }
    __sc_atomic_begin();
}

void __sc_act_by_default(int number) {
    if (!((__ignored | HARMLESS) & BIT(number))) __sc_halt();
}

/* Delivers to the caller what is pending and not blocked. Returns whether a handler ran. */
int __sc_deliver_pending(struct context *me) {
    int any = 0;
    if (__sc_uses("raise kill pthread_kill alarm setitimer sigsuspend sigpending")) {
        for (unsigned due; (due = (me->pending | __process_pending) & ~me->blocked);) {
            int number = __sc_any_signal(due);
            if (me->pending & BIT(number)) me->pending &= ~BIT(number);
            else __process_pending &= ~BIT(number);
            if (!(__caught & BIT(number))) {
                __sc_act_by_default(number);
                continue;
            }
            unsigned blocked = me->blocked;
            __sc_call_handler(__sc_accept(me, number), number);
            me->blocked = blocked, any = 1;
            __sc_signals_changed();
        }
    }
    return any;
}

/* Ends a sigwait for which a signal is pending. */
void __sc_notify(struct context *context) {
    if (__sc_uses("sigwait sigwaitinfo sigtimedwait")) {
        if (context->awaited & (context->pending | __process_pending)) context->awaited = 0, __sc_wake(context, __SC_EVERYONE);
    }
}

/* A handler takes the place of its thread in the queue, and hands it back. */
static void *signal_handler(void *unused) {
    if (__sc_uses("pthread_exit")) __is_handler = 1;
    __sc_atomic_begin();
    struct context *me = __sc_context(), *below = me->below;
    __sc_assume(below != 0); /* always so, but an analyzer cannot tell */
    __sc_call_handler(me->handler, me->number);
    me->blocked = below->blocked;
    __sc_deliver_pending(me);
    below->pending = me->pending, below->covered = 0;
    __sc_notify(below);
    __sc_resume(below->thread);
    __sc_place_before(below->thread, __sc_self());
    __sc_drop_context(me);
    __sc_finish(0);
}

void __sc_interrupt(struct context *below, int number) {
    __sc_assumption("a handler that interrupts a thread has its own pthread_self, errno, thread-locals and mutexes");
    int flags = __actions[number].flags;
    if (__reentrant && below->depth >= MAX_NESTING) __sc_cut("handlers with SA_NODEFER are nested past the limit of 3");
    if (below->channel && !(below->restarts && flags & SA_RESTART) && __sc_wake_only(below->channel, __SC_EVERYONE, below->thread))
        below->interrupted = 1;
    void *thread = __sc_spawn(signal_handler, 0, __sc_effective_priority(below->thread), 1);
    __sc_place_before(thread, below->thread);
    __sc_suspend(below->thread);
    struct context *top = __sc_new_context(thread, below->blocked);
    top->bottom = below->bottom, top->below = below, top->depth = below->depth + 1, top->number = number;
    top->pending = below->pending, below->pending = 0, below->covered = 1;
    top->handler = __sc_accept(top, number);
}

/* Any context that runs and does not block all of set, or else awaits some of it; or null. */
struct context *__sc_any_context(unsigned set, int or_awaits) {
    struct context *chosen = 0;
    for (struct context *context = __contexts; context; context = context->next) {
        unsigned taken = ~context->blocked | (or_awaits ? context->awaited : 0);
        if (!context->covered && set & taken && (!chosen || __sc_nondet(0, 1))) chosen = context;
    }
    return chosen;
}

static const int __sc_thread_signal[3] = {1, GREATEST_PRIORITY + 1, 1};
static void __sc_body_signal(void) {
    __sc_atomic_begin();
    if (__sc_signals_changed()) {
        struct context *context = __sc_any_context(__caught, 0);
        if (context) __sc_interrupt(context, __sc_any_signal(__caught & ~context->blocked));
    }
    __sc_finish(0);
}

/* A handler may run at any time, so its signal needs no timer. */
void __sc_posix_timer_expires(int number) {
    struct context *to = __sc_any_context(BIT(number), 1);
    if (!__contexts) __sc_act_by_default(number); /* no service has been called yet */
    else if (!to) __process_pending |= BIT(number);
    else if (to->blocked & BIT(number)) to->pending |= BIT(number), __sc_notify(to);
    else if (!(__caught & BIT(number))) __sc_act_by_default(number);
}

void __sc_posix_allow_interruption(void *channel, int restarts) {
    struct context *me = __sc_context();
    me->channel = channel, me->restarts = restarts;
}

int __sc_posix_was_interrupted(void) {
    struct context *me = __sc_context();
    int interrupted = me->interrupted;
    me->channel = 0, me->restarts = me->interrupted = 0;
    return interrupted;
}

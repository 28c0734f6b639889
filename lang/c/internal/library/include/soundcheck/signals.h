/* What the models of signals share. The variables are touched, and the functions are
   called, only within an atomic section. */
#ifndef __SC_SIGNALS_H
#define __SC_SIGNALS_H
#include <signal.h>
#include <soundcheck/posix.h>

#define BIT(number) (1u << ((number) - 1))
#define UNBLOCKABLE (BIT(SIGKILL) | BIT(SIGSTOP))
/* By default these are ignored, or stop the process until it is continued. */
#define HARMLESS \
    (BIT(SIGCHLD) | BIT(SIGURG) | BIT(SIGWINCH) | BIT(SIGCONT) | BIT(SIGSTOP) | BIT(SIGTSTP) | BIT(SIGTTIN) | BIT(SIGTTOU))
#define OUTSIDE "a signal that is caught or awaited may come at any time, so to wait where it can come is no deadlock"
#define ONLY_NUMBER "of a siginfo_t, only si_signo is set"
#define REALTIME "real-time signals are not modelled"
enum { LAST = 31, MAX_NESTING = 3 };

typedef void (*handler_t)(int);

/* A context is a thread, or one run of a handler on top of another context. */
struct context {
    void *thread, *bottom;  /* its own handle, and that of the program's thread */
    struct context *next, *below;
    unsigned blocked, pending, depth;
    unsigned awaited;       /* by sigwait */
    int number;             /* the signal that it handles */
    handler_t handler;
    void *channel;          /* where it waits, if a handler can end the wait */
    char covered, restarts, interrupted;
};

struct action { handler_t handler; unsigned mask; int flags; };

extern struct context *__contexts;
extern struct action __actions[LAST + 1];
extern unsigned __caught, __ignored, __process_pending;
extern char __reentrant; /* some handler has been able to interrupt itself */

struct context *__sc_context(void), *__sc_any_context(unsigned set, int or_awaits);
int __sc_signals_changed(void), __sc_any_signal(unsigned set), __sc_deliver_pending(struct context *me);
void __sc_interrupt(struct context *below, int number), __sc_act_by_default(int number), __sc_notify(struct context *);
#endif

/* The end of the process, and the functions that are registered for it. */
#include <signal.h>
#include <soundcheck/posix.h>

enum { MAX_REGISTERED = 32 }; /* the least that C allows */

struct registry { void (*functions[MAX_REGISTERED])(void); int count; };

static struct registry __at_exit, __at_quick_exit;
static char __exiting;

#define REGISTER(registry) { \
    __sc_check(function != 0, "invalid-pointer"); \
    __sc_atomic_begin(); \
    if (registry.count >= MAX_REGISTERED) __sc_cut("more functions are registered for the exit than the limit of 32"); \
    registry.functions[registry.count++] = function; \
    __sc_atomic_end(); \
    return 0; }

int atexit(void (*function)(void)) REGISTER(__at_exit)
int at_quick_exit(void (*function)(void)) REGISTER(__at_quick_exit)

/* The latest runs first, also if one of them registers it. Other threads go on meanwhile.
   To call exit or quick_exit a second time is undefined. */
#define RUN(registry) { \
    __sc_atomic_begin(); \
    require(!__exiting); \
    __exiting = 1; \
    while (registry.count > 0) { \
        void (*function)(void) = registry.functions[--registry.count]; \
        __sc_atomic_end(); \
        __sc_assume(function != 0); /* always so, but an analyzer cannot tell */ \
        function(); \
        __sc_atomic_begin(); \
    } \
    __sc_atomic_end(); }

void __sc_exit_process(void) {
    if (__sc_uses("atexit")) RUN(__at_exit)
    __sc_halt();
}

void quick_exit(int status) {
    if (__sc_uses("at_quick_exit")) RUN(__at_quick_exit)
    __sc_halt();
}

void exit(int status) { __sc_exit_process(); }
void __builtin_exit(int status) { __sc_exit_process(); }
void _Exit(int status) { __sc_halt(); }
void __builtin_trap(void) { __sc_halt(); }

/* SIGABRT cannot be blocked here. Its handler may then run, as it may at any time. */
static void process_abort(void) {
    if (USES_SIGNALS) {
        sigset_t set;
        set.__bits[0] = 1u << (SIGABRT - 1);
        pthread_sigmask(SIG_UNBLOCK, &set, 0);
    }
    __sc_halt();
}

void abort(void) { process_abort(); }
void __builtin_abort(void) { process_abort(); }

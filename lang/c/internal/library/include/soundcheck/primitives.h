/* What the models are built from. Most are one instruction of package lang, whose
   documentation has the exact meaning. A model's body is placed within its caller,
   so whatever happens in it is reported at the user's call.

   A model declares a thread as <rt.h> does: start is 0 (at boot), 1 (as an
   interrupt) or 2 (on request). */
#ifndef __SC_PRIMITIVES_H
#define __SC_PRIMITIVES_H
void __sc_check(int holds, const char *fault), __sc_assume(int holds);
int __sc_nondet(int lo, int hi), __sc_instance(void);
/* __sc_any(x) is any value of the type of x, which is not evaluated. */
void __sc_scramble(void *rest_of_array), __sc_free(void *);
void *__sc_size(void *heap_block); /* a number, of a pointer's width */
void *__sc_resize(void *heap_block, void *size);
/* After __sc_cut nothing follows. After __sc_incomplete only some of what could. */
void __sc_cut(const char *reason), __sc_incomplete(const char *reason), __sc_assumption(const char *text);
/* A constant: whether the user's code uses one of the names. A model's `if` on a
   constant links only the branch taken. */
int __sc_uses(const char *names);
int __sc_within(const char *function); /* a constant: whether that is the caller */
int __sc_compares_addresses(void); /* a constant: whether the user's code might */
void __sc_report_at(const char *function);

void __sc_lock(void *mutex, int ceiling, int inherits), __sc_unlock(void *mutex);
int __sc_trylock(void *mutex, int ceiling, int inherits), __sc_islocked(void *mutex), __sc_owns(void *mutex);
int __sc_timedlock(void *mutex, int ceiling, int inherits);
/* __sc_peek(address, primitive) runs the primitive, and in its step reads an int, with no race. */
int __sc_peek();
void __sc_atomic_begin(void), __sc_atomic_end(void), __sc_yield(void), __sc_setpriority(int);
void __sc_mask(const char *interrupt), __sc_unmask(const char *interrupt), __sc_mask_all(void), __sc_unmask_all(void);

/* The second argument of these three must be one of the constants below. */
int __sc_wait(void *channel, int patience), __sc_wake(void *channel, int audience), __sc_wake_only(void *channel, int audience, void *thread);
enum { __SC_FOREVER, __SC_TIMED, __SC_SPURIOUS };
enum { __SC_BEST, __SC_EVERYONE, __SC_EARLIEST };

void *__sc_spawn(void *function, void *argument, int priority, int detached), *__sc_join(void *thread), *__sc_self(void);
void __sc_detach(void *thread), __sc_exit(void *result), __sc_finish(int restart), __sc_halt(void);
int __sc_activate(const char *task), __sc_priority(void *thread), __sc_blocked(void *thread);
void __sc_reprioritize(void *thread, int priority), __sc_requeue(void *thread);
int __sc_probe(void *thread), __sc_effective_priority(void *thread);
void __sc_requeue_unless_owning(void *thread), __sc_place_before(void *thread, void *other);
void __sc_suspend(void *thread), __sc_resume(void *thread), __sc_kill(void *thread);

#define require(condition) __sc_check(condition, "service-misuse")
#define DIFFERENCE "as in glibc, a comparison of strings or blocks returns the difference of the first bytes that differ"
#endif

/* Nonlocal jumps. The front end's setjmp.go has the other half, and says how they work. */
#include <signal.h>
#include <soundcheck/posix.h>

int __builtin_landing(void *buffer);
void __builtin_unwind(void);

_Thread_local void *__sc_jump_frame;
_Thread_local int __sc_jump_landing;
_Thread_local int __sc_jump_value;

/* This fits in glibc's jmp_buf too. A frame holds the handle of its thread. */
struct context { void **frame; unsigned long landing, has_mask; sigset_t mask; };

static int save_context(struct context *context, int saves_mask) {
    context->has_mask = saves_mask != 0;
    if (USES_SIGNALS) {
        if (saves_mask) sigprocmask(SIG_BLOCK, 0, &context->mask);
    }
    return __builtin_landing(context);
}

static void jump_to_context(struct context *context, int value) {
    void **frame = context->frame;
    void *thread = *frame;
    if (USES_SIGNALS) {
        if (thread != __sc_self()) __sc_cut("a jump out of the handler of a signal from outside is not modelled");
        if (context->has_mask) sigprocmask(SIG_SETMASK, &context->mask, 0);
    }
    require(thread == __sc_self());
    __sc_jump_frame = frame, __sc_jump_landing = context->landing, __sc_jump_value = value == 0 ? 1 : value;
    __builtin_unwind();
}

/* As in glibc, setjmp does not save the signal mask. */
int setjmp(void *buffer) { return save_context(buffer, 0); }
int _setjmp(void *buffer) { return save_context(buffer, 0); }
int sigsetjmp(void *buffer, int saves_mask) { return save_context(buffer, saves_mask); }
int __sigsetjmp(void *buffer, int saves_mask) { return save_context(buffer, saves_mask); }

void longjmp(void *buffer, int value) { jump_to_context(buffer, value); }
void _longjmp(void *buffer, int value) { jump_to_context(buffer, value); }
void siglongjmp(void *buffer, int value) { jump_to_context(buffer, value); }
void __longjmp_chk(void *buffer, int value) { jump_to_context(buffer, value); }

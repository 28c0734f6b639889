/* The waits that a cancellation, and perhaps a signal's handler, can end. */
#include <soundcheck/posix.h>

enum ending __sc_posix_wait(void *channel, int patience, enum handlers handlers) {
    if (USES_CANCEL) {
        if (!__sc_posix_allow_cancel(channel)) return CANCELED;
    }
    if (USES_SIGNALS) {
        if (handlers != RESUME) __sc_posix_allow_interruption(channel, handlers == INTERRUPT_UNLESS_RESTARTED);
    }
    enum ending ending;
    if (patience == __SC_TIMED) ending = __sc_wait(channel, __SC_TIMED);
    else if (patience == __SC_SPURIOUS) ending = __sc_wait(channel, __SC_SPURIOUS);
    else ending = __sc_wait(channel, __SC_FOREVER);
    if (USES_SIGNALS) {
        if (handlers != RESUME && __sc_posix_was_interrupted()) ending = INTERRUPTED;
    }
    if (USES_CANCEL) {
        if (__sc_posix_was_canceled(channel, ending == WOKEN)) return CANCELED;
    }
    return ending;
}

int __sc_posix_sleep(int patience) {
    static char nothing;
    __sc_atomic_begin();
    enum ending ending = __sc_posix_wait(&nothing, patience, INTERRUPT);
    __sc_atomic_end();
    if (USES_CANCEL) {
        if (ending == CANCELED) __sc_posix_cancel();
    }
    return ending == INTERRUPTED;
}

/* Each thread has an errno of its own. */
#include <errno.h>
#include <soundcheck/streams.h>

enum { LAST_ERROR = 133 }; /* of Linux */

static _Thread_local int __errno;

int *__errno_location(void) { return &__errno; }

/* POSIX lets a function fail for more reasons than its page lists. */
void __sc_set_any_errno(void) {
    if (USES_ERRNO) __errno = __sc_nondet(1, LAST_ERROR);
}

void __sc_may_set_errno(void) {
    if (USES_ERRNO) {
        if (__sc_nondet(0, 1)) __sc_set_any_errno();
    }
}

/* Sets of signals. Signal n is bit n - 1, as in glibc. */
#include <signal.h>
#include <soundcheck/posix.h>

#define WORD(set, number) (set)->__bits[((number) - 1) / 32]
#define BIT(number) (1u << ((number) - 1) % 32)
#define CHECK(number) if ((number) < 1 || (number) >= NSIG) return fail(EINVAL)
/* glibc keeps two signals for itself. */
#define CHECK_CHANGE(number) CHECK(number); if ((number) == 32 || (number) == 33) return fail(EINVAL)

int sigemptyset(sigset_t *set) {
    set->__bits[0] = set->__bits[1] = 0;
    return 0;
}

int sigfillset(sigset_t *set) {
    set->__bits[0] = set->__bits[1] = ~0u;
    WORD(set, 32) &= ~BIT(32), WORD(set, 33) &= ~BIT(33);
    return 0;
}

int sigaddset(sigset_t *set, int number) {
    CHECK_CHANGE(number);
    WORD(set, number) |= BIT(number);
    return 0;
}

int sigdelset(sigset_t *set, int number) {
    CHECK_CHANGE(number);
    WORD(set, number) &= ~BIT(number);
    return 0;
}

int sigismember(const sigset_t *set, int number) {
    CHECK(number);
    return (WORD(set, number) & BIT(number)) != 0;
}

/* The timer of real time. An interrupt stands for its expiry, and is masked while it is
   not set. By default, SIGALRM ends the process. */
#include <signal.h>
#include <soundcheck/posix.h>
#include <sys/time.h>

#define INTERVAL "to wait while a timer with an interval runs is no deadlock"

static unsigned __alarm_seconds; /* at most so many are left; 0 if it is not set */
static char __alarm_repeats;

static const int __sc_thread_alarm[3] = {1, GREATEST_PRIORITY + 1, 1};
static void __sc_body_alarm(void) {
    __sc_atomic_begin();
    if (__alarm_seconds != 0) {
        if (USES_SIGNALS) __sc_posix_timer_expires(SIGALRM);
        else __sc_halt();
    }
    if (!__alarm_repeats) __alarm_seconds = 0;
    if (__alarm_seconds == 0) __sc_mask("alarm");
    __sc_finish(0);
}

/* Returns the seconds that were left at most. */
static unsigned __sc_set_alarm(unsigned seconds, int repeats) {
    __sc_atomic_begin();
    unsigned before = __alarm_seconds;
    __alarm_repeats = repeats;
    if ((__alarm_seconds = seconds)) __sc_unmask("alarm");
    else __sc_mask("alarm");
    __sc_atomic_end();
    return before;
}

unsigned alarm(unsigned seconds) {
    unsigned before = __sc_set_alarm(seconds, 0);
    return before == 0 ? 0 : __sc_nondet(1, before > 0x7fffffff ? 0x7fffffff : before);
}

unsigned ualarm(unsigned microseconds, unsigned interval) {
    __sc_assumption(INTERVAL);
    return __sc_set_alarm((microseconds + 999999ull) / 1000000, interval != 0) == 0 ? 0 : __sc_any(interval);
}

#define is_timeval(time) ((time).tv_sec >= 0 && (unsigned long)(time).tv_usec < 1000000)

/* The other two timers count only while the process runs, and so end no deadlock. */
int setitimer(int which, const struct itimerval *value, struct itimerval *before) {
    if (which < ITIMER_REAL || which > ITIMER_PROF || !is_timeval(value->it_value) || !is_timeval(value->it_interval)) return fail(EINVAL);
    __sc_assumption(INTERVAL);
    int repeats = value->it_interval.tv_sec != 0 || value->it_interval.tv_usec != 0;
    if (which == ITIMER_REAL) __sc_set_alarm((unsigned)value->it_value.tv_sec + (value->it_value.tv_usec != 0), repeats);
    if (before) __sc_scramble(before);
    return 0;
}

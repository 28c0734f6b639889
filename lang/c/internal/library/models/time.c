/* Time is abstract: a sleep has any length, and a clock reads any time. */
#include <soundcheck/posix.h>
#include <sys/time.h>
#include <unistd.h>

/* Linux's clocks. Those of alarms, 8 and 9, need a device, and 10 is no clock. */
#define is_clock(id) ((id) >= CLOCK_REALTIME && (id) <= CLOCK_BOOTTIME || (id) == CLOCK_TAI)

/* Returns whether a signal handler cut the sleep short. One that may be over already
   need not block. */
static int __sc_doze(int may_be_over) {
    if (may_be_over && __sc_nondet(0, 1)) {
        CANCELLATION_POINT;
        return 0;
    }
    if (USES_SIGNALS | USES_CANCEL) return __sc_posix_sleep(__SC_TIMED);
    __sc_yield();
    return 0;
}

static int __sc_up_to(unsigned long limit) { return __sc_nondet(0, limit > 0x7fffffff ? 0x7fffffff : limit); }

unsigned sleep(unsigned seconds) { return __sc_doze(seconds == 0) ? __sc_up_to(seconds) : 0; }
int usleep(useconds_t microseconds) { return __sc_doze(microseconds == 0) ? fail(EINTR) : 0; }

static void __sc_check_clock(clockid_t id) {
    if (id < -1 || id == 8 || id == 9) __sc_incomplete("the clocks of alarms, and of other processes and threads, are taken not to exist");
}

int clock_nanosleep(clockid_t id, int flags, const struct timespec *length, struct timespec *rest) {
    __sc_check_clock(id);
    if (!is_clock(id) || id == CLOCK_THREAD_CPUTIME_ID) return EINVAL;
    if (id >= CLOCK_MONOTONIC_RAW && id <= CLOCK_MONOTONIC_COARSE) return ENOTSUP;
    time_t seconds = length->tv_sec;
    long nanoseconds = length->tv_nsec;
    if (seconds < 0 || nanoseconds < 0 || nanoseconds > 999999999) return EINVAL;
    if (!__sc_doze(flags & TIMER_ABSTIME ? seconds < LAST_SECOND : seconds == 0 && nanoseconds == 0)) return 0;
    if (rest && !(flags & TIMER_ABSTIME)) {
        time_t left = rest->tv_sec = __sc_up_to(seconds);
        rest->tv_nsec = __sc_up_to(left == seconds ? nanoseconds : 999999999);
    }
    return EINTR;
}

int nanosleep(const struct timespec *length, struct timespec *rest) {
    int error = clock_nanosleep(CLOCK_REALTIME, 0, length, rest);
    return error ? fail(error) : 0;
}

int pause(void) {
    while (!__sc_posix_sleep(__SC_FOREVER)) {}
    return fail(EINTR);
}

static int __sc_any_second(int from) {
    __sc_assumption("clocks read at most 2000000000 seconds");
    return __sc_nondet(from, LAST_SECOND);
}

time_t time(time_t *result) {
    if (!result) return __sc_any_second(0); /* cuts nothing if it is not used */
    return *result = __sc_any_second(0);
}

struct reading { int seconds, nanoseconds; };

#define ADVANCE(last) ( \
    seconds = __sc_any_second((last).seconds), \
    nanoseconds = __sc_nondet(seconds == (last).seconds ? (last).nanoseconds : 0, 999999999), \
    (last).seconds = seconds, (last).nanoseconds = nanoseconds)

/* The time of day can be set back. The other clocks cannot. */
int clock_gettime(clockid_t id, struct timespec *now) {
    static struct reading monotonic, others[CLOCK_BOOTTIME + 1];
    static _Thread_local struct reading own;
    int seconds, nanoseconds;
    __sc_check_clock(id);
    if (!is_clock(id)) return fail(EINVAL);
    if (id == CLOCK_REALTIME || id == CLOCK_REALTIME_COARSE || id == CLOCK_TAI) {
        seconds = __sc_any_second(0), nanoseconds = __sc_nondet(0, 999999999);
    } else {
        __sc_atomic_begin();
        if (id == CLOCK_MONOTONIC) ADVANCE(monotonic);
        else if (id == CLOCK_THREAD_CPUTIME_ID) ADVANCE(own);
        else ADVANCE(others[id]);
        __sc_atomic_end();
    }
    now->tv_sec = seconds, now->tv_nsec = nanoseconds;
    return 0;
}

int clock_getres(clockid_t id, struct timespec *resolution) {
    __sc_check_clock(id);
    if (!is_clock(id)) return fail(EINVAL);
    if (resolution) resolution->tv_sec = 0, resolution->tv_nsec = __sc_nondet(1, 20000000);
    return 0;
}

int timespec_get(struct timespec *now, int base) { return base == TIME_UTC && clock_gettime(CLOCK_REALTIME, now) == 0 ? base : 0; }

int gettimeofday(struct timeval *now, void *zone) {
    if (now) now->tv_sec = __sc_any_second(0), now->tv_usec = __sc_nondet(0, 999999);
    if (zone) ((struct timezone *)zone)->tz_minuteswest = ((struct timezone *)zone)->tz_dsttime = 0;
    return 0;
}

clock_t clock(void) { return __sc_nondet(0, 0x7fffffff); }
double difftime(time_t end, time_t start) { return (double)end - (double)start; }

#include <errno.h>
#include <rt.h>
#include <time.h>
int main(void) {
    struct timespec t = {0, 1};
    observe(clock_gettime(12345, &t) ? errno : 0); // want 22
    observe(clock_getres(10, &t) ? errno : 0); // want 22
    observe(clock_nanosleep(12345, 0, &t, 0)); // want 22
    observe(clock_nanosleep(CLOCK_THREAD_CPUTIME_ID, 0, &t, 0)); // want 22
    observe(clock_nanosleep(CLOCK_MONOTONIC_RAW, 0, &t, 0)); // want 95
    observe(clock_nanosleep(CLOCK_MONOTONIC, 0, &t, 0)); // want 0
}

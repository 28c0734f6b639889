#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void check(time_t time, const char *text, int day_of_year) {
    struct tm *date = gmtime(&time);
    assert(strcmp(asctime(date), text) == 0 && date->tm_yday == day_of_year);
}

int main(void) {
    check(0, "Thu Jan  1 00:00:00 1970\n", 0);
    check(-1, "Wed Dec 31 23:59:59 1969\n", 364);
    check(951868799, "Tue Feb 29 23:59:59 2000\n", 59);
    check(978307199, "Sun Dec 31 23:59:59 2000\n", 365);
    check(1709251200, "Fri Mar  1 00:00:00 2024\n", 60);
    check(2000000000, "Wed May 18 03:33:20 2033\n", 137);

    assert(getenv("SC_A") == NULL && setenv("SC_A", "1", 0) == 0 && setenv("SC_A", "2", 0) == 0 && strcmp(getenv("SC_A"), "1") == 0);
    assert(setenv("A=", "", 1) == -1 && unsetenv("SC_A") == 0 && getenv("SC_A") == NULL);
    assert(!"the end is reached"); // want assertion
}

/* Dates. The functions without _r share their results, and threads race on those. */
#include <errno.h>
#include <soundcheck/primitives.h>
#include <time.h>

static struct tm shared_date;
static char shared_date_text[26];

/* Years begin in March here, so that a leap day is the last. 400 of them have 146097 days. */
struct tm *gmtime_r(const time_t *time, struct tm *date) {
    long long seconds = *time, days = seconds / 86400;
    int rest = seconds % 86400;
    if (rest < 0) rest += 86400, days--;
    long long since_zero = days + 719468, cycles = since_zero / 146097;
    int day = since_zero % 146097;
    if (day < 0) day += 146097, cycles--;
    int century = day == 146096 ? 3 : day / 36524;
    day -= century * 36524;
    int olympiad = day / 1461;
    day %= 1461;
    int odd_years = day == 1460 ? 3 : day / 365;
    day -= odd_years * 365;
    __sc_assume(day >= 0 && day <= 365); /* always so, but an analyzer cannot tell */
    int month = (5 * day + 2) / 153, leap = odd_years == 0 && (olympiad != 0 || century == 0);
    long long year = 400 * cycles + 100 * century + 4 * olympiad + odd_years + (month >= 10) - 1900;
    if (year < -0x7fffffff - 1 || year > 0x7fffffff) return errno = EOVERFLOW, NULL;
    date->tm_sec = rest % 60, date->tm_min = rest / 60 % 60, date->tm_hour = rest / 3600;
    date->tm_mday = (5 * day + 2) % 153 / 5 + 1, date->tm_mon = (month + 2) % 12, date->tm_year = year;
    date->tm_wday = (days % 7 + 11) % 7, date->tm_yday = month >= 10 ? day - 306 : day + 59 + leap, date->tm_isdst = 0;
    return date;
}

struct tm *localtime_r(const time_t *time, struct tm *date) {
    __sc_assumption("local time is UTC");
    return gmtime_r(time, date);
}

struct tm *gmtime(const time_t *time) { return gmtime_r(time, &shared_date); }
struct tm *localtime(const time_t *time) { return localtime_r(time, &shared_date); }

#define DIGITS(at, n, pad) (text[at] = (n) / 10 % 10 || !(pad) ? '0' + (n) / 10 % 10 : ' ', text[at + 1] = '0' + (n) % 10)
#define NAME(at, names, n) (text[at] = (names)[3 * (n)], text[at + 1] = (names)[3 * (n) + 1], text[at + 2] = (names)[3 * (n) + 2])

/* A date outside the usual ranges, or a year of other than four digits, is undefined. */
char *asctime_r(const struct tm *date, char *text) {
    unsigned year = date->tm_year + 1900u, month = date->tm_mon, day = date->tm_mday, weekday = date->tm_wday;
    unsigned hour = date->tm_hour, minute = date->tm_min, second = date->tm_sec;
    require(year >= 1000 && year <= 9999 && month < 12 && day >= 1 && day <= 31 && weekday < 7 && hour < 24 && minute < 60 && second <= 60);
    NAME(0, "SunMonTueWedThuFriSat", weekday), NAME(4, "JanFebMarAprMayJunJulAugSepOctNovDec", month);
    DIGITS(8, day, 1), DIGITS(11, hour, 0), DIGITS(14, minute, 0), DIGITS(17, second, 0), DIGITS(20, year / 100, 0), DIGITS(22, year, 0);
    text[3] = text[7] = text[10] = text[19] = ' ', text[13] = text[16] = ':', text[24] = '\n', text[25] = 0;
    return text;
}

char *asctime(const struct tm *date) { return asctime_r(date, shared_date_text); }
char *ctime(const time_t *time) { return asctime(localtime(time)); }

char *ctime_r(const time_t *time, char *text) {
    struct tm date;
    return asctime_r(localtime_r(time, &date), text);
}

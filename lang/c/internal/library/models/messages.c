/* <err.h> and <syslog.h>. The front end does without these if a format is a literal. */
#include <soundcheck/streams.h>

static void message_print(const char *format, va_list list) {
    if (format) __sc_follow_format(format, list);
    __sc_printed(STANDARD);
}

#define PRINT(then) { va_list list; va_start(list, format); message_print(format, list); then; }

void warn(const char *format, ...) PRINT()
void warnx(const char *format, ...) PRINT()
void err(int status, const char *format, ...) PRINT(__sc_exit_process())
void errx(int status, const char *format, ...) PRINT(__sc_exit_process())
void syslog(int level, const char *format, ...) PRINT()
void vwarn(const char *format, va_list list) { message_print(format, list); }
void vwarnx(const char *format, va_list list) { message_print(format, list); }
void verr(int status, const char *format, va_list list) { message_print(format, list), __sc_exit_process(); }
void verrx(int status, const char *format, va_list list) { message_print(format, list), __sc_exit_process(); }
void vsyslog(int level, const char *format, va_list list) { message_print(format, list); }

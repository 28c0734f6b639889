/* What the models of input and output share. */
#ifndef __SC_SOUNDCHECK_STREAMS_H
#define __SC_SOUNDCHECK_STREAMS_H
#include <soundcheck/primitives.h>
#include <stdarg.h>
#include <stddef.h>

#define USES_ERRNO __sc_uses("__errno_location")
#define STANDARD ((void *)2) /* some stream that is open */

/* most is the precision of a conversion: a negative one is no limit. */
void __sc_read_string(const char *s, int most), __sc_read_bytes(const void *from, size_t size), __sc_touch_bytes(const void *from, size_t size);
void __sc_follow_format(const char *format, va_list list), __sc_set_any_errno(void), __sc_may_set_errno(void);
void __sc_posix_test_cancel(void), __sc_exit_process(void);
int __sc_printed(void *stream);
#endif

/* What a function reads of its arguments, if nothing else comes of it. The front end
   calls these too. Wide output is no more than that. */
#include <soundcheck/streams.h>

void __sc_read_string(const char *s, int most) {
    for (size_t i = 0; (most < 0 || i < (size_t)most) && s[i] != 0; i++) {}
}

void __sc_read_wide_string(const wchar_t *s, int most) {
    for (size_t i = 0; (most < 0 || i < (size_t)most) && s[i] != 0; i++) {}
}

/* The bytes need not have been written, which a struct's assignment allows. */
void __sc_touch_bytes(const void *from, size_t size) {
    typedef struct { char byte; } one;
    for (size_t i = 0; i < size; i++) { one copy = ((const one *)from)[i]; }
}

/* Any byte but the first may be padding. */
void __sc_read_bytes(const void *from, size_t size) {
    if (size > 0 && *(const char *)from) {}
    __sc_touch_bytes(from, size);
}

/* Does a %n. */
void __sc_store_count(void *to, int size) {
    int count = __sc_nondet(0, 0x7fffffff);
    if (size == 1) *(char *)to = count;
    else if (size == 2) *(short *)to = count;
    else if (size == 4) *(int *)to = count;
    else *(long long *)to = count;
}

/* Reads and writes what printf does, or wprintf if unit is the size of a wchar_t. */
static void format_follow(const char *format, int unit, va_list list) {
    int precision = -1, size = sizeof(int), within = 0, longs = 0;
    for (int c; (c = unit == 1 ? *format : *(const wchar_t *)format) != 0; format += unit) {
        if (!within) {
            within = c == '%', precision = -1, size = sizeof(int), longs = 0;
        } else if (c == '.') {
            precision = 0;
        } else if (c >= '0' && c <= '9') {
            if (precision >= 0 && precision < 100000000) precision = 10 * precision + (c - '0');
        } else if (c == '*') {
            int given = va_arg(list, int);
            if (precision >= 0) precision = given;
        } else if (c == 'h') {
            size = size == sizeof(int) ? 2 : 1;
        } else if (c == 'l' || c == 'z' || c == 't' || c == 'j' || c == 'L' || c == 'q') {
            size = longs || c == 'j' || c == 'q' ? 8 : sizeof(long), longs = 1;
        } else if (c == '$') {
            __sc_incomplete("the arguments of a format that numbers them are not read");
            return;
        } else if (c != '-' && c != '+' && c != ' ' && c != '#' && c != '\'') {
            if (c == 's' && longs) __sc_read_wide_string(va_arg(list, wchar_t *), precision);
            else if (c == 's') __sc_read_string(va_arg(list, char *), precision);
            else if (c == 'n') __sc_store_count(va_arg(list, void *), size);
            else if (c != '%' && c != 'm' && va_arg(list, char)) {}
            within = 0;
        }
    }
}

void __sc_follow_format(const char *format, va_list list) { format_follow(format, 1, list); }

#define PRINT(stream) { va_list list; va_start(list, format); return format_follow((char *)format, sizeof *format, list), __sc_printed(stream); }

int wprintf(const wchar_t *format, ...) PRINT(STANDARD)
int fwprintf(void *stream, const wchar_t *format, ...) PRINT(stream)
int fputws(const wchar_t *s, void *stream) { return __sc_read_wide_string(s, -1), __sc_printed(stream); }

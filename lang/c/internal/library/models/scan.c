/* Numbers from strings: the strtol family, strtod and sscanf. scanf and fscanf need
   no model, since a function with no body stores anything already. */
#include <errno.h>
#include <limits.h>
#include <soundcheck/primitives.h>
#include <stdarg.h>
#include <stddef.h>

typedef unsigned long long scan_word;

/* Helpers read no more than most characters of s. */
#define AT(i) ((i) < most ? s[i] : 0)
#define UNBOUNDED ((size_t)-1)
#define SPACE(c) ((c) == ' ' || (c) >= '\t' && (c) <= '\r')

static unsigned scan_digit(char c) {
    if (c >= '0' && c <= '9') return c - '0';
    return (c | ' ') >= 'a' && (c | ' ') <= 'z' ? (c | ' ') - 'a' + 10 : 36;
}

static const char *scan_skip(const char *s) {
    for (char c; c = *s, SPACE(c);) s++;
    return s;
}

/* Converts as strtoull does, for a type whose greatest value is limit. */
static scan_word scan_integer(const char *text, size_t most, char **end, unsigned base, scan_word limit, int is_signed) {
    const char *s = scan_skip(text);
    int negative = AT(0) == '-', fits = 1;
    size_t i = negative || AT(0) == '+';
    if (base == 1 || base > 36) return errno = EINVAL, 0;
    if ((base == 0 || base == 16) && AT(i) == '0' && (AT(i + 1) | ' ') == 'x' && scan_digit(AT(i + 2)) < 16) base = 16, i += 2;
    if (base == 0) base = AT(i) == '0' ? 8 : 10;
    if (is_signed && negative) limit++;
    size_t first = i;
    scan_word n = 0;
    for (unsigned digit; (digit = scan_digit(AT(i))) < base; i++) {
        if (n > (limit - digit) / base) fits = 0;
        n = n * base + digit;
    }
    if (end != NULL) *end = (char *)(i == first ? text : s + i);
    if (!fits) return errno = ERANGE, is_signed && negative ? -limit : limit;
    return negative ? -n : n;
}

/* The result is exact where the digits and the power of ten are both exact in the type,
   and so one operation rounds correctly (Clinger 1990). Elsewhere it is any number. */
static double scan_real(const char *text, size_t most, char **end, int single) {
    const char *s = scan_skip(text);
    size_t i = AT(0) == '-' || AT(0) == '+', digits = 0;
    int special = (AT(i) | ' ') == 'i' && (AT(i + 1) | ' ') == 'n' || (AT(i) | ' ') == 'n' && (AT(i + 1) | ' ') == 'a' ||
                  AT(i) == '0' && (AT(i + 1) | ' ') == 'x';
    double n = 0, power = 0, scale = 1;
    int point = 0;
    for (char c; c = AT(i), scan_digit(c) < 10 || c == '.' && !point; i++) {
        if (c == '.') point = 1;
        else n = 10 * n + (c - '0'), power -= point, digits++;
    }
    if (digits > 0 && (AT(i) | ' ') == 'e') {
        size_t j = i + 1 + (AT(i + 1) == '-' || AT(i + 1) == '+');
        double sign = AT(i + 1) == '-' ? -1 : 1, exponent = 0;
        for (; scan_digit(AT(j)) < 10; i = ++j) exponent = 10 * exponent + scan_digit(AT(j));
        power += sign * exponent;
    }
    if (special) while (AT(i) != 0 && __sc_nondet(0, 1)) i++, digits++;
    if (end != NULL) *end = (char *)(digits == 0 ? text : s + i);
    if (special || n >= (single ? 0x1p24 : 0x1p53) || power * power > (single ? 10 * 10 : 22 * 22)) {
        __sc_assumption("a floating-point number that is read from a string is any number, unless it is a short decimal");
        if (!special && __sc_nondet(0, 1)) errno = ERANGE;
        return __sc_any(n);
    }
    for (double left = power < 0 ? -power : power; left > 0; left--) scale *= 10;
    n = power < 0 ? n / scale : n * scale;
    return digits > 0 && AT(0) == '-' ? -n : n;
}

long strtol(const char *s, char **end, int base) { return scan_integer(s, UNBOUNDED, end, base, LONG_MAX, 1); }
long long strtoll(const char *s, char **end, int base) { return scan_integer(s, UNBOUNDED, end, base, LLONG_MAX, 1); }
long long strtoimax(const char *s, char **end, int base) { return scan_integer(s, UNBOUNDED, end, base, LLONG_MAX, 1); }
unsigned long strtoul(const char *s, char **end, int base) { return scan_integer(s, UNBOUNDED, end, base, ULONG_MAX, 0); }
scan_word strtoull(const char *s, char **end, int base) { return scan_integer(s, UNBOUNDED, end, base, ULLONG_MAX, 0); }
scan_word strtoumax(const char *s, char **end, int base) { return scan_integer(s, UNBOUNDED, end, base, ULLONG_MAX, 0); }
int atoi(const char *s) { return scan_integer(s, UNBOUNDED, NULL, 10, LONG_MAX, 1); }
long atol(const char *s) { return scan_integer(s, UNBOUNDED, NULL, 10, LONG_MAX, 1); }
long long atoll(const char *s) { return scan_integer(s, UNBOUNDED, NULL, 10, LLONG_MAX, 1); }
double strtod(const char *s, char **end) { return scan_real(s, UNBOUNDED, end, 0); }
float strtof(const char *s, char **end) { return scan_real(s, UNBOUNDED, end, 1); }
double atof(const char *s) { return scan_real(s, UNBOUNDED, NULL, 0); }

static void scan_store(void *to, unsigned size, scan_word n) {
    if (to == NULL) return;
    if (size == 1) *(char *)to = n;
    else if (size == 2) *(short *)to = n;
    else if (size == 4) *(int *)to = n;
    else *(scan_word *)to = n;
}

/* These two convert one field, store it unless to is null, and return its end. */
static const char *scan_number(const char *s, size_t most, char style, unsigned size, int longs, void *to) {
    char *end = (char *)s;
    if (style == 'a' || style >= 'e' && style <= 'g') {
        double x = scan_real(s, most, &end, !longs);
        if (end != s && to != NULL) longs ? *(double *)to = x : (*(float *)to = x);
        return end;
    }
    int is_signed = style == 'd' || style == 'i';
    unsigned base = style == 'i' ? 0 : style == 'o' ? 8 : style == 'd' || style == 'u' ? 10 : 16;
    scan_word n = scan_integer(s, most, &end, base, (size == 8 ? ULLONG_MAX : ULONG_MAX) >> is_signed, is_signed);
    if (end != s) scan_store(to, size, n);
    return end;
}

/* set is the text after the bracket of a %[ conversion, and ends at close. */
static int scan_member(unsigned char c, const unsigned char *set, const unsigned char *close) {
    int outside = *set == '^';
    for (set += outside; set != close; set++) {
        unsigned char first = *set;
        if (set + 1 != close && set[1] == '-' && set + 2 != close) set += 2;
        if (c >= first && c <= *set) return !outside;
    }
    return outside;
}

static const char *scan_text(const char *s, size_t most, char style, const void *set, const void *close, char *to) {
    size_t n = 0;
    for (char c; (c = AT(n)) != 0 && (style == 'c' || (style == 's' ? !SPACE(c) : scan_member(c, set, close))); n++)
        if (to != NULL) to[n] = c;
    if (to != NULL && n > 0 && style != 'c') to[n] = 0;
    return s + n;
}

#define NEXT (c = *format++)
#define EXHAUSTED (stored == 0 ? -1 : stored)

static int scan_all(const char *text, const char *format, va_list list) {
    const char *s = text;
    int stored = 0;
    for (char c; NEXT != 0;) {
        if (SPACE(c)) {
            s = scan_skip(s);
            continue;
        }
        if (c != '%' || NEXT == '%') {
            if (c == '%') s = scan_skip(s);
            if (*s != c) return *s == 0 ? EXHAUSTED : stored;
            s++;
            continue;
        }
        int wanted = c != '*', longs = 0;
        unsigned size = sizeof(int);
        size_t most = 0;
        if (!wanted) NEXT;
        for (; scan_digit(c) < 10; NEXT) most = 10 * most + (c - '0');
        for (; c == 'h'; NEXT) size /= 2;
        for (; c == 'l' || c == 'z' || c == 't' || c == 'j' || c == 'L'; NEXT) size = longs++ || c == 'j' ? 8 : sizeof(long);
        if (most == 0) most = c == 'c' ? 1 : UNBOUNDED;
        if (c == 'p') size = sizeof(void *);
        const char *set = format;
        if (c == '[') for (format += *format == '^' ? 2 : 1; *format++ != ']';) {}
        else if (c == 'X' || c == 'A' || c >= 'E' && c <= 'G') c |= ' ';
        int is_text = c == 'c' || c == 's' || c == '[';
        require(is_text ? !longs : c == 'a' || c >= 'd' && c <= 'g' || c == 'i' || c >= 'n' && c <= 'p' || c == 'u' || c == 'x');

        void *to = wanted ? va_arg(list, void *) : NULL;
        __sc_check(!wanted || to != NULL, "invalid-pointer");
        if (c == 'n') {
            scan_store(to, size, s - text);
            continue;
        }
        if (c != 'c' && c != '[') s = scan_skip(s);
        if (*s == 0) return EXHAUSTED;
        const char *end = is_text ? scan_text(s, most, c, set, format - 1, to) : scan_number(s, most, c, size, longs, to);
        if (end == s) break;
        s = end, stored += wanted;
    }
    return stored;
}

#define SCAN { va_list list; va_start(list, format); return scan_all(text, format, list); }

int sscanf(const char *text, const char *format, ...) SCAN
int __isoc99_sscanf(const char *text, const char *format, ...) SCAN
int vsscanf(const char *text, const char *format, va_list list) { return scan_all(text, format, list); }

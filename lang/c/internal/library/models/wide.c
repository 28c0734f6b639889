/* Wide strings, and their conversions in the "C" locale, which has only ASCII. */
#include <errno.h>
#include <soundcheck/primitives.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>

#define UNBOUNDED ((size_t)-1)
#define is_ascii(c) ((unsigned)(c) < 128)

size_t wcsnlen(const wchar_t *s, size_t most) {
    size_t n = 0;
    while (n < most && s[n] != 0) n++;
    return n;
}

static int wide_compare(const wchar_t *a, const wchar_t *b, size_t most, int terminated) {
    __sc_assumption("a comparison of wide strings returns -1, 0 or 1");
    for (size_t i = 0; i < most; i++) {
        wchar_t x = a[i], y = b[i];
        if (x != y) return x < y ? -1 : 1;
        if (terminated && x == 0) break;
    }
    return 0;
}

static size_t wide_span(const wchar_t *s, const wchar_t *set, int inside) {
    size_t n = 0;
    for (wchar_t c; (c = s[n]) != 0 && (wcschr(set, c) != NULL) == inside;) n++;
    return n;
}

/* Copies at most so many characters, and a terminator. */
static void wide_put(wchar_t *to, const wchar_t *from, size_t most) {
    size_t n = wcsnlen(from, most);
    wmemcpy(to, from, n)[n] = 0;
}

size_t wcslen(const wchar_t *s) { return wcsnlen(s, UNBOUNDED); }
size_t wcsspn(const wchar_t *s, const wchar_t *set) { return wide_span(s, set, 1); }
size_t wcscspn(const wchar_t *s, const wchar_t *set) { return wide_span(s, set, 0); }
int wcscmp(const wchar_t *a, const wchar_t *b) { return wide_compare(a, b, UNBOUNDED, 1); }
int wcscoll(const wchar_t *a, const wchar_t *b) { return wide_compare(a, b, UNBOUNDED, 1); }
int wcsncmp(const wchar_t *a, const wchar_t *b, size_t most) { return wide_compare(a, b, most, 1); }
int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count) { return wide_compare(a, b, count, 0); }
wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count) { return memcpy(to, from, count * sizeof *to); }
wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count) { return memmove(to, from, count * sizeof *to); }
wchar_t *wcscpy(wchar_t *to, const wchar_t *from) { return wide_put(to, from, UNBOUNDED), to; }
wchar_t *wcscat(wchar_t *to, const wchar_t *from) { return wide_put(to + wcslen(to), from, UNBOUNDED), to; }
wchar_t *wcsncat(wchar_t *to, const wchar_t *from, size_t most) { return wide_put(to + wcslen(to), from, most), to; }
wchar_t *wcsdup(const wchar_t *s) { return wcscpy(malloc((wcslen(s) + 1) * sizeof *s), s); }

wchar_t *wmemset(wchar_t *to, wchar_t c, size_t count) {
    for (size_t i = 0; i < count; i++) to[i] = c;
    return to;
}

wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t count) {
    size_t n = wcsnlen(from, count);
    wmemset(wmemcpy(to, from, n) + n, 0, count - n);
    return to;
}

wchar_t *wmemchr(const wchar_t *s, wchar_t wanted, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (s[i] == wanted) return (wchar_t *)s + i;
    return NULL;
}

wchar_t *wcschr(const wchar_t *s, wchar_t wanted) {
    for (wchar_t c; (c = *s) != wanted; s++)
        if (c == 0) return NULL;
    return (wchar_t *)s;
}

wchar_t *wcsrchr(const wchar_t *s, wchar_t wanted) {
    for (size_t n = wcslen(s) + 1; n > 0; n--)
        if (s[n - 1] == wanted) return (wchar_t *)s + n - 1;
    return NULL;
}

wchar_t *wcspbrk(const wchar_t *s, const wchar_t *set) {
    s += wide_span(s, set, 0);
    return *s != 0 ? (wchar_t *)s : NULL;
}

wchar_t *wcsstr(const wchar_t *s, const wchar_t *part) {
    for (size_t length = wcslen(part); wide_compare(s, part, length, 1) != 0; s++)
        if (*s == 0) return NULL;
    return (wchar_t *)s;
}

wchar_t *wcstok(wchar_t *s, const wchar_t *separators, wchar_t **rest) {
    if (s == NULL) s = *rest;
    s += wide_span(s, separators, 1);
    wchar_t *end = s + wide_span(s, separators, 0);
    if (end == s) s = NULL;
    else if (*end != 0) *end++ = 0;
    *rest = end;
    return s;
}

static size_t wide_refuse(void) {
    __sc_assumption("only the characters of ASCII can be converted to or from wide ones");
    errno = EILSEQ;
    return -1;
}

wint_t btowc(int c) { return is_ascii(c) ? c : WEOF; }
int wctob(wint_t c) { return is_ascii(c) ? (int)c : -1; }
int mbsinit(const mbstate_t *state) { return 1; }

#define FROM_BYTES { \
    if (!s) return 0; \
    if (most == 0) return -2; \
    char c = *s; \
    if (!is_ascii(c)) return wide_refuse(); \
    if (to) *to = c; \
    return c != 0; }

size_t mbrtowc(wchar_t *to, const char *s, size_t most, mbstate_t *state) FROM_BYTES
size_t mbrtoc16(char16_t *to, const char *s, size_t most, mbstate_t *state) FROM_BYTES
size_t mbrtoc32(char32_t *to, const char *s, size_t most, mbstate_t *state) FROM_BYTES
size_t mbrlen(const char *s, size_t most, mbstate_t *state) { return mbrtowc(NULL, s, most, state); }

size_t wcrtomb(char *to, wchar_t c, mbstate_t *state) {
    if (to && !is_ascii(c)) return wide_refuse();
    if (to) *to = c;
    return 1;
}

size_t c16rtomb(char *to, char16_t c, mbstate_t *state) { return wcrtomb(to, c, state); }
size_t c32rtomb(char *to, char32_t c, mbstate_t *state) { return wcrtomb(to, c, state); }

#define CONVERT { \
    size_t n = 0; \
    for (; !to || n < most; n++) { \
        int c = from[n]; \
        if (!is_ascii(c)) return wide_refuse(); \
        if (to) to[n] = c; \
        if (c == 0) break; \
    } \
    return n; }

size_t mbstowcs(wchar_t *to, const char *from, size_t most) CONVERT
size_t wcstombs(char *to, const wchar_t *from, size_t most) CONVERT

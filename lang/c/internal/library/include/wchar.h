#ifndef __SC_WCHAR_H
#define __SC_WCHAR_H
#include <soundcheck/wide.h>
#ifndef WCHAR_MAX
#define WCHAR_MAX 2147483647
#define WCHAR_MIN (-WCHAR_MAX - 1)
#endif
struct tm;
struct _IO_FILE;
size_t wcslen(const wchar_t *), wcsnlen(const wchar_t *, size_t), wcsspn(const wchar_t *, const wchar_t *), wcscspn(const wchar_t *, const wchar_t *);
wchar_t *wcscpy(wchar_t *, const wchar_t *), *wcsncpy(wchar_t *, const wchar_t *, size_t), *wcscat(wchar_t *, const wchar_t *),
    *wcsncat(wchar_t *, const wchar_t *, size_t), *wcschr(const wchar_t *, wchar_t), *wcsrchr(const wchar_t *, wchar_t),
    *wcsstr(const wchar_t *, const wchar_t *), *wcspbrk(const wchar_t *, const wchar_t *), *wcstok(wchar_t *, const wchar_t *, wchar_t **),
    *wcsdup(const wchar_t *), *wmemcpy(wchar_t *, const wchar_t *, size_t), *wmemmove(wchar_t *, const wchar_t *, size_t),
    *wmemset(wchar_t *, wchar_t, size_t), *wmemchr(const wchar_t *, wchar_t, size_t);
int wcscmp(const wchar_t *, const wchar_t *), wcscoll(const wchar_t *, const wchar_t *), wcsncmp(const wchar_t *, const wchar_t *, size_t),
    wmemcmp(const wchar_t *, const wchar_t *, size_t), wctob(wint_t), mbsinit(const mbstate_t *), wcwidth(wchar_t);
wint_t btowc(int);
size_t mbrlen(const char *, size_t, mbstate_t *), mbrtowc(wchar_t *, const char *, size_t, mbstate_t *), wcrtomb(char *, wchar_t, mbstate_t *),
    mbsrtowcs(wchar_t *, const char **, size_t, mbstate_t *), wcsrtombs(char *, const wchar_t **, size_t, mbstate_t *),
    wcsftime(wchar_t *, size_t, const wchar_t *, const struct tm *), wcsxfrm(wchar_t *, const wchar_t *, size_t);
long wcstol(const wchar_t *, wchar_t **, int);
unsigned long wcstoul(const wchar_t *, wchar_t **, int);
long long wcstoll(const wchar_t *, wchar_t **, int);
unsigned long long wcstoull(const wchar_t *, wchar_t **, int);
double wcstod(const wchar_t *, wchar_t **);
int wprintf(const wchar_t *, ...), fwprintf(struct _IO_FILE *, const wchar_t *, ...), swprintf(wchar_t *, size_t, const wchar_t *, ...),
    vswprintf(wchar_t *, size_t, const wchar_t *, void *), wscanf(const wchar_t *, ...), swscanf(const wchar_t *, const wchar_t *, ...),
    fputws(const wchar_t *, struct _IO_FILE *), fwide(struct _IO_FILE *, int);
wint_t getwchar(void), getwc(struct _IO_FILE *), fgetwc(struct _IO_FILE *), putwchar(wchar_t), putwc(wchar_t, struct _IO_FILE *),
    fputwc(wchar_t, struct _IO_FILE *), ungetwc(wint_t, struct _IO_FILE *);
#endif

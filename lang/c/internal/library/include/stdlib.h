#ifndef __SC_STDLIB_H
#define __SC_STDLIB_H
#include <stddef.h>
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
void *alloca(size_t);
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), *aligned_alloc(size_t, size_t), free(void *),
    exit(int), _Exit(int), quick_exit(int), abort(void), srand(unsigned), srandom(unsigned),
    qsort(void *, size_t, size_t, int (*)(const void *, const void *)),
    *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
int abs(int), atoi(const char *), rand(void), rand_r(unsigned *), atexit(void (*)(void)), at_quick_exit(void (*)(void)), system(const char *),
    setenv(const char *, const char *, int), unsetenv(const char *), posix_memalign(void **, size_t, size_t);
long labs(long), atol(const char *), strtol(const char *, char **, int), random(void);
long long llabs(long long), atoll(const char *), strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
double atof(const char *), strtod(const char *, char **);
float strtof(const char *, char **);
char *getenv(const char *);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
#define MB_CUR_MAX ((size_t)1)
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);
#endif

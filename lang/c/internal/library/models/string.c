/* Strings. Each function reads and writes them a byte at a time, and no further
   than it must. */
#include <soundcheck/primitives.h>
#include <string.h>

#define UNBOUNDED ((size_t)-1)
#define LOWER(c) ((c) >= 'A' && (c) <= 'Z' ? (c) - 'A' + 'a' : (c))

extern void *(__builtin_malloc)(size_t);

static size_t string_length(const char *s, size_t most) {
    size_t n = 0;
    while (n < most && s[n] != 0) n++;
    return n;
}

/* Copies at most so many characters, adds no terminator, and returns their number.
   The two must not overlap. */
static size_t string_copy(char *to, const char *from, size_t most) {
    size_t n = 0;
    for (char c; n < most && (c = from[n]) != 0; n++) {
        require(to + n != from && (n == 0 || from + n != to));
        to[n] = c;
    }
    return n;
}

/* As string_copy, but terminates the copy and returns its end. */
static char *string_put(char *to, const char *from, size_t most) {
    to += string_copy(to, from, most);
    *to = 0;
    return to;
}

static int string_compare(const char *a, const char *b, size_t most, int any_case) {
    __sc_assumption(DIFFERENCE);
    for (size_t i = 0; i < most; i++) {
        int x = (unsigned char)a[i], y = (unsigned char)b[i];
        if (any_case) x = LOWER(x), y = LOWER(y);
        if (x != y || x == 0) return x - y;
    }
    return 0;
}

static char *string_find(const char *s, char wanted) {
    for (;; s++) {
        char c = *s;
        if (c == wanted) return (char *)s;
        if (c == 0) return NULL;
    }
}

/* The length of the start of s whose characters are all inside, or all outside, a set. */
static size_t string_span(const char *s, const char *set, int inside) {
    size_t n = 0;
    for (char c; (c = s[n]) != 0 && (string_find(set, c) != NULL) == inside;) n++;
    return n;
}

size_t strlen(const char *s) { return string_length(s, UNBOUNDED); }
size_t strnlen(const char *s, size_t most) { return string_length(s, most); }

char *stpcpy(char *to, const char *from) { return string_put(to, from, UNBOUNDED); }
char *strcpy(char *to, const char *from) { return string_put(to, from, UNBOUNDED), to; }
char *strcat(char *to, const char *from) { return string_put(to + string_length(to, UNBOUNDED), from, UNBOUNDED), to; }
char *strncat(char *to, const char *from, size_t most) { return string_put(to + string_length(to, UNBOUNDED), from, most), to; }

char *strncpy(char *to, const char *from, size_t size) {
    for (size_t i = string_copy(to, from, size); i < size; i++) to[i] = 0;
    return to;
}

char *strndup(const char *s, size_t most) {
    size_t length = string_length(s, most);
    char *copy = __builtin_malloc(length + 1);
    string_put(copy, s, length);
    return copy;
}

char *strdup(const char *s) { return strndup(s, UNBOUNDED); }

int strcmp(const char *a, const char *b) { return string_compare(a, b, UNBOUNDED, 0); }
int strcoll(const char *a, const char *b) { return string_compare(a, b, UNBOUNDED, 0); }
int strncmp(const char *a, const char *b, size_t most) { return string_compare(a, b, most, 0); }
int strcasecmp(const char *a, const char *b) { return string_compare(a, b, UNBOUNDED, 1); }
int strncasecmp(const char *a, const char *b, size_t most) { return string_compare(a, b, most, 1); }

char *strchr(const char *s, int wanted) { return string_find(s, wanted); }
size_t strspn(const char *s, const char *set) { return string_span(s, set, 1); }
size_t strcspn(const char *s, const char *set) { return string_span(s, set, 0); }

char *strpbrk(const char *s, const char *set) {
    s += string_span(s, set, 0);
    return *s != 0 ? (char *)s : NULL;
}

char *strrchr(const char *s, int wanted) {
    for (const char *last = NULL;; s++) {
        char c = *s;
        if (c == (char)wanted) last = s;
        if (c == 0) return (char *)last;
    }
}

char *strstr(const char *s, const char *part) {
    for (size_t length = string_length(part, UNBOUNDED);; s++) {
        if (string_compare(s, part, length, 0) == 0) return (char *)s;
        if (*s == 0) return NULL;
    }
}

char *strtok_r(char *s, const char *separators, char **rest) {
    if (s == NULL) s = *rest;
    s += string_span(s, separators, 1);
    char *end = s + string_span(s, separators, 0);
    if (end == s) s = NULL;
    else if (*end != 0) *end++ = 0;
    *rest = end;
    return s;
}

/* Threads that call strtok share this, and do race on it. */
static char *strtok_position;

char *strtok(char *s, const char *separators) { return strtok_r(s, separators, &strtok_position); }

char *strerror(int number) {
    __sc_assumption("strerror gives one text for every error");
    return "error";
}

size_t __builtin_strlen(const char *s) { return string_length(s, UNBOUNDED); }
char *__builtin_strcpy(char *to, const char *from) { return string_put(to, from, UNBOUNDED), to; }
char *__builtin_strncpy(char *to, const char *from, size_t size) { return strncpy(to, from, size); }
char *__builtin_strcat(char *to, const char *from) { return strcat(to, from); }
char *__builtin_strchr(const char *s, int wanted) { return string_find(s, wanted); }
int __builtin_strcmp(const char *a, const char *b) { return string_compare(a, b, UNBOUNDED, 0); }
int __builtin_strncmp(const char *a, const char *b, size_t most) { return string_compare(a, b, most, 0); }

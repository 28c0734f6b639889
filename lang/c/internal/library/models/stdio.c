/* Streams. Output goes nowhere and never fails, and input is anything. A stream is
   a small number, with no object behind it. */
#include <limits.h>
#include <soundcheck/streams.h>

void *stdin = (void *)1;
void *stdout = (void *)2;
void *stderr = (void *)3;

/* The functions of streams may be cancellation points, as they are in glibc when they
   reach the system. */
static void stream_use(void *stream) {
    __sc_check(stream != NULL, "invalid-pointer");
    if (__sc_uses("pthread_cancel")) {
        if (__sc_nondet(0, 1)) __sc_posix_test_cancel();
    }
}

int __sc_printed(void *stream) {
    __sc_assumption("output goes nowhere, and never fails");
    stream_use(stream);
    return __sc_nondet(0, INT_MAX);
}

/* The front end does without these if a format is a literal. */
#define PRINT(stream) { va_list list; va_start(list, format); return __sc_follow_format(format, list), __sc_printed(stream); }

int printf(const char *format, ...) PRINT(STANDARD)
int __builtin_printf(const char *format, ...) PRINT(STANDARD)
int fprintf(void *stream, const char *format, ...) PRINT(stream)
int dprintf(int file, const char *format, ...) PRINT(STANDARD)
int vprintf(const char *format, va_list list) { return __sc_follow_format(format, list), __sc_printed(STANDARD); }
int vfprintf(void *stream, const char *format, va_list list) { return __sc_follow_format(format, list), __sc_printed(stream); }

int puts(const char *s) { return __sc_read_string(s, -1), __sc_printed(STANDARD); }
int __builtin_puts(const char *s) { return __sc_read_string(s, -1), __sc_printed(STANDARD); }
int fputs(const char *s, void *stream) { return __sc_read_string(s, -1), __sc_printed(stream); }

void perror(const char *s) {
    if (s) __sc_read_string(s, -1);
    __sc_printed(STANDARD);
}

size_t fwrite(const void *from, size_t size, size_t count, void *stream) {
    __sc_read_bytes(from, size * count);
    __sc_printed(stream);
    return size == 0 ? 0 : count;
}

int putchar(int c) { return stream_use(STANDARD), (unsigned char)c; }
int putc(int c, void *stream) { return stream_use(stream), (unsigned char)c; }
int fputc(int c, void *stream) { return stream_use(stream), (unsigned char)c; }
int _IO_putc(int c, void *stream) { return stream_use(stream), (unsigned char)c; }
int __builtin_putchar(int c) { return stream_use(STANDARD), (unsigned char)c; }

int fflush() { return stream_use(STANDARD), 0; }
int fclose(void *stream) { return stream_use(stream), 0; }
int setvbuf() { return 0; }
void setbuf() {}
void flockfile() { __sc_cut("the locks of streams are not modelled"); }
int ftrylockfile() { __sc_cut("the locks of streams are not modelled"); }

static void *stream_open(void) {
    __sc_assumption("a stream may fail to open; those that open are not told apart, and their use after fclose is not found");
    if (__sc_nondet(0, 1)) return (void *)4;
    __sc_set_any_errno();
    return NULL;
}

void *fopen(const char *path, const char *mode) { return __sc_read_string(path, -1), __sc_read_string(mode, -1), stream_open(); }
void *fdopen(int file, const char *mode) { return __sc_read_string(mode, -1), stream_open(); }
void *tmpfile(void) { return stream_open(); }

void *freopen(const char *path, const char *mode, void *stream) {
    if (path) __sc_read_string(path, -1);
    __sc_read_string(mode, -1);
    stream_use(stream);
    return stream_open() ? stream : NULL;
}

#define INPUT(stream) (__sc_assumption("a stream may give any bytes, and may end at any time"), stream_use(stream))

static int stream_get(void *stream) {
    INPUT(stream);
    if (USES_ERRNO) {
        if (__sc_nondet(0, 1)) return __sc_set_any_errno(), -1;
    }
    return __sc_nondet(-1, UCHAR_MAX);
}

int getchar(void) { return stream_get(STANDARD); }
int getc(void *stream) { return stream_get(stream); }
int fgetc(void *stream) { return stream_get(stream); }
int _IO_getc(void *stream) { return stream_get(stream); }

/* Writes any bytes, no more than most, and returns their number. They come from a
   scrambled array, which the explorer samples where it could never enumerate. */
static size_t stream_read(char *to, size_t most, void *stream) {
    char any[256];
    size_t n = 0;
    for (INPUT(stream); n < most && __sc_nondet(0, 1); n++) {
        if (n % sizeof any == 0) __sc_scramble(any);
        to[n] = any[n % sizeof any];
    }
    if (n < most) __sc_may_set_errno(); /* it is the end, or an error */
    return n;
}

size_t fread(void *to, size_t size, size_t count, void *stream) { return size == 0 ? 0 : stream_read(to, size * count, stream) / size; }

char *fgets(char *to, int size, void *stream) {
    if (size <= 0) return NULL;
    size_t n = stream_read(to, size - 1, stream);
    if (n == 0 && size > 1) return NULL;
    to[n] = 0;
    return to;
}

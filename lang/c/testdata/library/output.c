#include <err.h>
#include <rt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <syslog.h>
#include <unistd.h>
#include <wchar.h>

static void say(const char *format, ...) {
    va_list list;
    va_start(list, format);
    vprintf(format, list);
}

int main(void) {
    char open[2] = {'a', 'b'}, unset[2], *freed = malloc(1);
    struct { char tag; int number; } padded;
    FILE *none = NULL;
    padded.tag = padded.number = 1;
    free(freed);
    switch (nondet(0, 14)) {
    case 0: printf("%d %5s", 1, open); break; // want out-of-bounds
    case 1: fprintf(stderr, "%%%s", unset); break; // want uninitialized
    case 2: puts(freed); break; // want invalid-pointer
    case 3: fputs(open, stdout); break; // want out-of-bounds
    case 4: fwrite(open, 1, 3, stdout); break; // want out-of-bounds
    case 5: write(1, unset, 2); break; // want uninitialized
    case 6: perror(unset); break; // want uninitialized
    case 7: getenv(open); break; // want out-of-bounds
    case 8: syslog(LOG_ERR, "%s", open); break; // want out-of-bounds
    case 9: printf("%d %d", 1); break; // want out-of-bounds
    case 10: fputc('a', none); break; // want invalid-pointer
    case 11: unlink(freed); break; // want invalid-pointer
    case 12: errx(1, "%.2s", open), assert(0);
    case 13: wprintf(L"%d %ls", 1, (wchar_t[]){1, 2}); break; // want out-of-bounds
    case 14:
        printf("%.*s %.1s %*d %f %m", 2, open, open, 3, 4, 0.5), fwrite(&padded, sizeof padded, 1, stdout);
        say("%.*s %ld %s", 2, open, 5L, "text");
        observe(1); // want 1
    }
}

// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <stdarg.h>
#include <stdlib.h>

int x = 15;
int y;
int *f_1(int v) { int *p = calloc(2, sizeof *p); *p = v; return p; }

int f_2(int n, ...) {
    va_list rest;
    int sum = 0;
    va_start(rest, n);
    while (n-- > 0) sum += va_arg(rest, int);
    va_end(rest);
    return sum;
}

int main(void) {
    int v2 = 11;
    int *h3;
    int *h4;
    _Bool n5;
    int c6 = 2;
    x = nondet(2, 4);
    v2 = nondet(1, 3);
    h3 = f_1(-6), h4 = f_1(17);
    h4 = realloc(h4, 3 * sizeof(int)), h4[2] = -4;
    observe(*h4);
    observe(h3[0]);
    free(h3);
    if (x < 8) {
        observe(*h3);
    }
    observe(h4[1]);
    free(h4);
    observe(f_2(nondet(1, 3), 18, (char)20, y));
    n5 = nondet(0, 1);
    if (n5 > 0 && (n5 = 0) == 0) observe(n5 + c6);
    else observe(n5 - c6);
    observe(y);
    return 0;
}

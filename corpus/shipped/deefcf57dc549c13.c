// soundcheck: --scheduler realtime --grain access --data-model lp64
#include <rt.h>
#include <stdarg.h>
#include <string.h>

int x;
int a[2];
int g_1 = 8;
struct { int pad, value; } g_2 = {0, -7};

void f_3(int n, ...) {
    va_list rest;
    va_start(rest, n);
    while (n-- > 0) *va_arg(rest, int *) = 7;
    va_end(rest);
}

int g_4 = -11;
int f_5(int *p, int *q) { *p = 10; g_4 = 13; return *p + *q; }

int main(void) {
    int v1 = 19;
    char c2[8] = "abc";
    x = nondet(-2, 0);
    v1 = nondet(-2, -1);
    c2[nondet(1, 3)] = 0;
    observe(strcmp(c2, "abc") == 0);
    observe(c2[1]);
    f_3(nondet(1, 2), &g_1, &g_2.value);
    observe(g_1);
    observe(g_2.value);
    observe(f_5(&g_4, &g_4));
    observe(g_4);
    observe(a[(unsigned)x % 2]);
    return 0;
}

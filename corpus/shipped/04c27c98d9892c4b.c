// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <stddef.h>

int x = 9;
int y;
int z;

int f_1(int n) {
    int a[n];
    for (int i = 0; i < n; i++) a[i] = i + -8;
    n = 0;
    return a[n];
}

static int g_2 = -7;
int g_3 = 24;
int f_4(int *p, int *q) { *p = -11; *q = 4; return *p; }
struct record_5 { int first; struct { int a, b; } inner; int last; };
struct record_5 g_6 = {-12, {11, -9}, 19};

int main(void) {
    int v1 = -2;
    x = nondet(4, 6);
    v1 = nondet(0, 2);
    observe(f_1(nondet(2, 4)));
    z = y;
    observe(f_4(&g_3, &g_3));
    observe(g_2);
    if (nondet(0, 1)) {
        observe(x << 32);
    }
    ((struct record_5 *)((char *)&g_6.inner - offsetof(struct record_5, inner)))->last = 18;
    observe(g_6.last);
    observe(x);
    return 0;
}

// soundcheck: --scheduler realtime --grain access --data-model lp64
#include <rt.h>

int x;
static unsigned n0;

int f1(void) {
    observe(x);
    return n0 > 0 ? n0 : 11;
}

struct { int pad, value; } g_1 = {0, -7};
int recurse_2(int n) { return n <= 0 ? 12 : n + recurse_2(n - 1); }

int main(void) {
    int v1 = 21;
    int c3[3] = {23, 4};
    int n4;
    x = nondet(-1, 0);
    v1 = nondet(3, 5);
    observe(c3[2]);
    observe(f1());
    n4 = nondet(-4, 4);
    if (!n4 >= 2) observe(n4);
    else observe(n4);
    observe(recurse_2(2));
    observe(g_1.value);
    observe(n0 != 0 ? (n0 + 7) : 14);
    return 0;
}

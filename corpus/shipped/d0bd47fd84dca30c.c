// soundcheck: --scheduler realtime --grain access --data-model lp64
#include <rt.h>
#include <stdlib.h>
#include <string.h>

int x;
int y = 5;
static long long n0;
int g_1 = 8;
int recurse_2(int n) { return n <= 0 ? 7 : n + recurse_2(n - 1); }
int g_5 = -12;
static int g_6 = -8;
int *f_7(int v) { int *p = calloc(2, sizeof *p); *p = v; return p; }

int main(void) {
    int v1 = 11;
    int *q2;
    int *h3;
    int *h4;
    x = nondet(0, 2);
    v1 = nondet(-1, 0);
    observe(recurse_2(6));
    observe(g_1);
    q2 = (int *[]){&g_5, &g_6}[nondet(0, 1)];
    memset(q2, 0, sizeof(int));
    observe(g_5);
    observe(g_6);
    h3 = f_7(1), h4 = f_7(-7);
    *h3 = 22;
    observe(*h4);
    observe(h3[0]);
    free(h3);
    observe(h4[1]);
    free(h4);
    observe((y < 0 ? n0 : 3) + 1);
    return 0;
}

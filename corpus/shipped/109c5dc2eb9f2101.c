// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <stdlib.h>

int x;
int y;
unsigned char n0;
struct { int pad, value; } g_1 = {0, 21};
int g_3 = 18;
int f_4(const void *p, const void *q) { g_3 = 22; return *(const int *)p - *(const int *)q; }

int main(void) {
    int v1 = 0;
    _Bool n2;
    int *q3;
    int c4[3] = {9, -9, -7};
    x = nondet(0, 2);
    v1 = nondet(2, 3);
    n2 = nondet(0, 1);
    if ((n2 = g_1.value) > 1) observe(n2 + g_1.value);
    else observe(n2 - g_1.value);
    x = n0;
    { int inner = -12; q3 = &inner; observe(*q3); }
    if (nondet(0, 1)) {
        observe(*q3);
    }
    qsort(c4, 3, sizeof(int), f_4);
    *(int *)bsearch(&(int){c4[1]}, c4, 3, sizeof(int), f_4) = c4[0];
    observe(c4[2]);
    observe(g_3);
    observe(y);
    return 0;
}

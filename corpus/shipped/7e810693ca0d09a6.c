// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <stdlib.h>

int x;
int g_1 = 6;
int f_2(const void *p, const void *q) { g_1 = 19; return *(const int *)p - *(const int *)q; }

int main(void) {
    int v2 = 18;
    int c3[3] = {14, 22, -4};
    unsigned i5;
    int sum6;
    int n7;
    x = nondet(2, 4);
    v2 = nondet(3, 4);
    qsort(c3, 3, sizeof(int), f_2);
    observe(c3[0]);
    observe(g_1);
    for (int turn = 0, turns = nondet(1, 2); turn < turns; turn++) {
        if (turn == 1) goto inside4;
        {
            int fresh = 2;
        inside4:
            observe(fresh);
        }
    }
    sum6 = 0;
    n7 = nondet(0, 1) * 100;
    for (i5 = n7; i5 > 0; i5--) {
        sum6 = i5 % 3 - sum6;
    }
    observe(i5);
    observe(sum6 - (int)i5);
    observe(x);
    return 0;
}

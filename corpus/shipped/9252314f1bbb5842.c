// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <setjmp.h>
#include <stdlib.h>

int x;
short n1;
int g_1 = -8;
int f_2(const void *p, const void *q) { g_1 = 23; return *(const int *)p - *(const int *)q; }
int g_3 = 3;

void f_4(jmp_buf back, int code) {
    g_3 = 9;
    if (1) longjmp(back, code);
    g_3 = 2;
}

int f_5(int code) {
    jmp_buf back;
    volatile int stage = 18;
    switch (setjmp(back)) {
    case 0: stage = 21, f_4(back, code); return 0;
    case 1: return stage;
    }
    return 2 * stage;
}

int main(void) {
    int v1 = 0;
    int c3[3] = {-7, -4, -9};
    x = nondet(1, 3);
    v1 = nondet(1, 3);
    qsort(c3, 3, sizeof(int), f_2);
    *(int *)bsearch(&(int){c3[1]}, c3, 3, sizeof(int), f_2) = c3[0];
    observe(c3[2]);
    observe(g_1);
    observe(f_5(nondet(0, 2)));
    observe(g_3);
    observe(n1);
    return 0;
}

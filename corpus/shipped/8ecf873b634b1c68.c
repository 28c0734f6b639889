// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <setjmp.h>
#include <string.h>

int x;
int g_1 = -5;

void f_2(jmp_buf back, int code) {
    g_1 = 17;
    if (nondet(0, 1)) longjmp(back, code);
    g_1 = 7;
}

int f_3(int code) {
    jmp_buf back;
    volatile int stage = 1;
    switch (setjmp(back)) {
    case 0: stage = 14, f_2(back, code); return 0;
    case 1: return stage;
    }
    return 2 * stage;
}

int g_4[4] = {18, 21, 24, -1};
int g_5[2] = {22, -6};
int recurse_6(int n) { return n <= 0 ? -10 : n + recurse_6(n - 1); }

int main(void) {
    int v1 = 0;
    int c2[4] = {2, 6, 9, -2};
    x = nondet(0, 1);
    v1 = nondet(1, 2);
    observe(f_3(1));
    observe(g_1);
    memcpy(g_4 + 1, c2, nondet(0, 2) * sizeof(int));
    observe(g_4[1]);
    observe(g_4[2]);
    observe(recurse_6(6));
    observe(g_5[1]);
    observe(x);
    return 0;
}

// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

int x = 15;
int y = -10;
int z = -11;
int g_1 = -6;

void f_2(jmp_buf back, int code) {
    g_1 = 23;
    if (1) longjmp(back, code);
    g_1 = 4;
}

int f_3(int code) {
    jmp_buf back;
    volatile int stage = 14;
    switch (setjmp(back)) {
    case 0: stage = -4, f_2(back, code); return 0;
    case 1: return stage;
    }
    return 2 * stage;
}

int main(void) {
    int v1 = 1;
    char c2[8] = "abc";
    int n3;
    x = nondet(4, 5);
    v1 = nondet(2, 3);
    observe(f_3(nondet(0, 2)));
    observe(g_1);
    sscanf("z", "%c", c2 + 3);
    observe((int)strlen(c2));
    observe(c2[3]);
    n3 = nondet(-2, 3);
    if (n3 % 2 <= 2) observe(n3);
    else observe(n3);
    observe(y);
    return 0;
}

// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <stdio.h>
#include <string.h>

int x = 3;
int y = -5;
int big1 = 2147483645;

int f0(int arg0) {
    int v1 = 0;
    y = arg0;
    observe(y);
    x = y / -2;
    return v1;
}

unsigned f1(void) {
    x = (y * -1) >> 3;
    y = y & 13;
    return (y - y) % -2;
}

int main(void) {
    int v1 = 15;
    int v2 = -4;
    char c3[8] = "abc";
    x = nondet(2, 4);
    v1 = nondet(2, 4);
    snprintf(c3, 3, "%d", nondet(9, 10) * 10);
    observe((int)strlen(c3));
    observe(c3[1]);
    observe(f1());
    observe((unsigned)big1 - (unsigned)x);
    y = x / 3;
    x %= 2;
    y = (v1 / -2) * v2;
    x = x + 9;
    observe(f0(23));
    observe(x);
    return 0;
}

// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
#include <string.h>

int x;
int y = 18;
int z;
int a[3];
int g_1 = 15;
int g_2 = 12;
int f_3(int *p, int *q) { *p = 21; *q = 4; return *p; }
int g_4[4] = {-11, 22, 19, -9};

int main(void) {
    int v1 = 0;
    int v2 = 0;
    int c3[4] = {-1, 2, 23, 10};
    x = nondet(0, 1);
    v2 = nondet(-1, 1);
    a[0]--;
    observe(f_3(&g_1, nondet(0, 1) ? &g_1 : &g_2));
    observe(g_1);
    v1 = z;
    memcpy(g_4 + 1, c3, 5);
    observe(g_4[1]);
    observe(g_4[1]);
    a[1]--;
    observe(y);
    return 0;
}

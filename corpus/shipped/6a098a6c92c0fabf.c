// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>

int x;
struct record { int id; unsigned tag; int data[2]; };
struct record s = {10, -9};

int f_1(int n) {
    int a[n];
    for (int i = 0; i < n; i++) a[i] = i + 18;
    n = n - 1;
    return a[n];
}

int g_2 = 23;

int recurse_3_under(int n, int *above) {
    int own = n;
    if (above) *above = 11;
    if (n > 0) recurse_3_under(n - 1, &own);
    return own;
}
int recurse_3(int n) { return recurse_3_under(n, 0); }

int main(void) {
    int v1 = 0;
    long n3;
    x = nondet(0, 1);
    v1 = nondet(3, 4);
    n3 = nondet(0, 1) ? -3 : -9;
    observe(-2 / n3);
    observe((unsigned char)n3);
    observe(n3 - n3 / 2 * 2);
    observe(f_1(nondet(1, 4)));
    observe(recurse_3(6));
    observe(g_2);
    observe(s.data[0]);
    return 0;
}

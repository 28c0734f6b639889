// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
int g_2;
struct { int value; } g_3;
int *g_4;
int main(void) {
    g_4 = &g_2;
    g_4 = &g_3;
    *g_4 = 1;
    observe(g_2);
}

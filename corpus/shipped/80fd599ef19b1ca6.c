// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
int g_7;
int g_8;
void f_9(int k) { g_7 = 1; }
int main(void) {
    g_8 = g_7;
    f_9(g_8);
    observe(g_7);
}

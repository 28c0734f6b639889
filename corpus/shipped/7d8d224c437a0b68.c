// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
int g_4;
int main(void) {
    unsigned char small5;
    g_4 = -1;
    small5 = g_4;
    observe(g_4 - small5);
}

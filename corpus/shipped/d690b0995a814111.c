// soundcheck: --scheduler realtime --grain access --data-model ilp32
#include <rt.h>
struct { int a, b[2]; } g_1[2] = {0, 0};
int main(void) {
    observe(g_1[0].b[1]);
}

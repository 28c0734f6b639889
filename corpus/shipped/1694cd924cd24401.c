// soundcheck: --scheduler interleave --grain access --data-model ilp32
#include <rt.h>
int g_1;
int main(void) {
    int started2;
    started2 = 0;
    if (started2) {
        pthread_create(0, 0, 0, 0);
    }
    else {
        g_1 = 1;
    }
    observe(g_1);
}

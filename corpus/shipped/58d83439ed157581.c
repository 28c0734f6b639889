// soundcheck: --scheduler realtime --grain access --data-model lp64
#include <assert.h>
volatile int input = 1;
int descend(int n, int *above) {
    int own = n;
    if (above) *above = -4;
    if (n > 0) descend(n - 1, &own);
    return own;
}
int main(void) {
    int n = input;
    if (n >= 0 && n <= 3)
        assert(descend(n, 0) != -4);
}

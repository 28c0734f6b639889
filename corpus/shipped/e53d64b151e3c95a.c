// soundcheck: --scheduler realtime --grain access --data-model lp64
#include <assert.h>
volatile int input = 16777217;
int main(void) {
    int n = input;
    if (n >= 16777215 && n <= 16777217 && (float)n == 16777216.0f)
        assert(n != 16777217);
}

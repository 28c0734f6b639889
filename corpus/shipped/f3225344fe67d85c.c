// soundcheck: --scheduler realtime --grain access --data-model lp64
#include <assert.h>
volatile int input = 9;
struct { unsigned low : 3; } s;
int main(void) {
    int n = input;
    if (n < 8 || n > 11) return 0;
    s.low = n;
    if (s.low < 2)
        assert(n != 9);
}

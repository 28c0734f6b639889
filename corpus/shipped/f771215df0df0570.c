// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
volatile int input = 1;
int main(void) {
    int n = input;
    if (n < 0 || n > 2) return 0;
    unsigned long long left = 17;
    left -= n;
    assert(left != 16);
}

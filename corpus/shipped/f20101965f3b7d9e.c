// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
volatile int input = 1;
int main(void) {
    int n = input;
    if (n >= 0 && n <= 2 && n % 2 == 1)
        assert(0);
}

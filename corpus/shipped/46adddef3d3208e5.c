// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
struct { unsigned low : 3; } s;
int main(void) {
    int n = 9;
    s.low = n;
    assert(s.low != 1);
}

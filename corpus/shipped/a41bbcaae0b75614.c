// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
int a[3] = {1, 6};
int main(void) {
    assert(a[2] != 0);
}

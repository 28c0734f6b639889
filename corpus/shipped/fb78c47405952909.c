// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
int main(void) {
    int a[2] = {-7, -7};
    *(char *)&a[1] = 0;
    assert(a[1] != -256);
}

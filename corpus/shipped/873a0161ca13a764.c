// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <stdatomic.h>
atomic_int n;
int main(void) {
    atomic_fetch_sub(&n, 1);
    int expected = -1;
    assert(atomic_compare_exchange_strong(&n, &expected, 0));
}

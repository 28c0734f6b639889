// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <stdatomic.h>
atomic_int taken;
int main(void) {
    int expected;
    do expected = 0;
    while (!atomic_compare_exchange_strong(&taken, &expected, 1));
}

// soundcheck: --scheduler realtime --grain access --data-model lp64
#include <assert.h>
volatile int input;
int x, y;
void set(int k) { x = k; }
int main(void) {
    x = input != 0;
    y = x + 8;
    set(y);
    assert(x - y != 0);
}

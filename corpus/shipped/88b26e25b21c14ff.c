// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <stdarg.h>
void set(int n, ...) {
    va_list rest;
    va_start(rest, n);
    *va_arg(rest, int *) = 1;
    va_end(rest);
}
int x;
int main(void) {
    set(1, &x);
    assert(x != 1);
}

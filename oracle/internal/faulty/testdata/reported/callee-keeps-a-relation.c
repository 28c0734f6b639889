/* Right result: observes 0. */
#include <rt.h>
int x, y;
void f(int k) { x = k; }
int main(void) {
    x = nondet(0, 1);
    y = x + 8;
    f(y);
    observe(x - y);
    return 0;
}

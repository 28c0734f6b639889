/* Right result: observes -1 only. */
#include <rt.h>
int main(void) {
    int n = nondet(0, 1) ? -3 : -9;
    observe(n % 2);
    return 0;
}

/* Right result: the difference is 0 or 256; small is 126, 127, -128 or -127. */
#include <rt.h>
int main(void) {
    int wide = nondet(126, 129);
    signed char small = (signed char)wide;
    observe(wide - small);
    observe(small);
    return 0;
}

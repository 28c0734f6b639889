// soundcheck: --uninitialized any
// Unset memory is an input, which keeps its value once it is read.
#include <rt.h>
#include <stdlib.h>
unsigned char *limit;
int total;
int main(void) { limit = malloc(1); }
THREADS(worker, 1, 2) {
    signed char local;
    struct { unsigned bits : 2; } field;
    if (instance() == 0 && nondet(0, 1)) {
        observe(local); // want -128..127
        observe(field.bits); // want 0..3
        assume(0);
    }
    if (*limit > 254) total = 1; // want data-race on total with 16
    assert(*limit == *limit);
}

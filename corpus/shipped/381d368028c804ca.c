// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <stdlib.h>
int *make(int v) { int *p = calloc(2, sizeof *p); *p = v; return p; }
int main(void) {
    int *a = make(24), *b = make(-11);
    assert(*a != 24);
}

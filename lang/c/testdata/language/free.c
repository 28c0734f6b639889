// To free a block writes all of it.
#include <rt.h>
#include <stdlib.h>
int *block, *guarded;
MUTEX(m);
int main(void) { block = calloc(2, sizeof *block), guarded = calloc(1, sizeof *guarded); }
THREAD(reader, 1) {
    lock(m);
    if (guarded) *guarded = 1;
    unlock(m);
    observe(block[1]); // want data-race on (heap) with 18; invalid-pointer; 0
}
THREAD(owner, 1) {
    lock(m);
    free(guarded), guarded = NULL;
    unlock(m);
    int *own = block;
    free(own); // want data-race on (heap) with 11
}

// What happens in a function of the library is at the user's call, through a pointer too.
#include <rt.h>
#include <stdlib.h>
#include <string.h>
struct { void (*release)(void *); size_t (*measure)(const char *); } ops = {free, strlen};
int not_on_the_heap;
THREAD(a, 1) {
    observe(ops.measure("four") + (ops.release == free)); // want 5
    if (nondet(0, 1)) ops.measure(NULL); // want invalid-pointer
    ops.release(&not_on_the_heap); // want invalid-pointer
}

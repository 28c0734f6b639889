// A weak order is run as seq_cst, and the result says so. The analyzer gives up.
#include <rt.h>
#include <stdatomic.h>
atomic_int flag;
THREAD(a, 1) {
    atomic_store_explicit(&flag, 1, memory_order_relaxed); // want incomplete
    observe(flag); // want 1
}

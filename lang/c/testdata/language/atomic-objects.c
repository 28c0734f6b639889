// Atomic structs and floats, and the operations on atomic objects that are not atomic.
#include <rt.h>
#include <stdatomic.h>
struct point { int x, y; };
_Atomic struct point where;
_Atomic double real;
atomic_int late, cleared;
THREADS(mover, 1, 2) {
    where = (struct point){1, 1};
    struct point seen = where, next = {2, 2};
    assert(seen.x == seen.y);
    if (!atomic_compare_exchange_strong(&where, &seen, next)) assert(seen.x == seen.y);
    seen = atomic_exchange(&where, atomic_load(&where));
    assert(seen.x == seen.y);
}
THREAD(setup, 2) {
    double zero = -0.0, nan = 0.0 / 0.0;
    observe(atomic_compare_exchange_strong(&real, &zero, nan)); // want 0
    observe(atomic_compare_exchange_strong(&real, &zero, nan)); // want 1
    observe(atomic_compare_exchange_strong(&real, &nan, 1.0)); // want 1
    atomic_init(&late, 1); // want data-race on late with 25
    *(int *)&cleared = 0; // want data-race on cleared with 26
}
THREAD(user, 2) {
    late++; // want data-race on late with 21
    cleared = 1; // want data-race on cleared with 22
}

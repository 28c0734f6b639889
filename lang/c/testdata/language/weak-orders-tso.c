// soundcheck: --scheduler interleave --memory tso
// Under a chosen memory model, a release store is buffered and a seq_cst one is not.
#include <rt.h>
#include <stdatomic.h>
atomic_int x, y, p, q, weak, strong, done;
static void finish(int saw_weak, int saw_strong) {
    weak += saw_weak, strong += saw_strong;
    if (++done < 2) return;
    observe(weak); // want 0..2
    observe(strong); // want 1..2
}
static void run(atomic_int *mine, atomic_int *theirs, atomic_int *own, atomic_int *other) {
    *own = 1;
    int saw_strong = *other;
    atomic_store_explicit(mine, 1, memory_order_release);
    finish(atomic_load_explicit(theirs, memory_order_acquire), saw_strong);
}
THREAD(a, 1) { run(&x, &y, &p, &q); }
THREAD(b, 1) { run(&y, &x, &q, &p); }

// A plain access races with an atomic update that it interrupts.
#include <rt.h>
#include <stdatomic.h>
atomic_int updated;
THREAD(low, 0) { updated += 2; } // want data-race on updated with 6
INTERRUPT(high, 3) { observe(*(int *)&updated); } // want 0, 2

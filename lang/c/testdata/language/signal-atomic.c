// A sig_atomic_t is safe against an interrupt, but not between threads.
#include <rt.h>
#include <signal.h>
sig_atomic_t *unused;
volatile sig_atomic_t flag, count;
INTERRUPT(tick, 2) { flag = 1; }
THREADS(worker, 1, 2) {
    observe(flag); // want 0..1
    count = 1; // want data-race on count with 9
}

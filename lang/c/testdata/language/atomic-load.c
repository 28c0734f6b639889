// soundcheck: --scheduler interleave --memory tso
// An atomic load is no fence: both plain stores can still be in their buffers.
#include <rt.h>
#include <stdatomic.h>
int x, y;
atomic_int other, seen, done;
static void finish(int saw) {
    seen += saw;
    if (++done == 2) observe(seen); // want 0..2
}
THREAD(a, 1) {
    x = 1; // want data-race on x with 17
    finish(other + y); // want data-race on y with 16
}
THREAD(b, 1) {
    y = 1; // want data-race on y with 13
    finish(other + x); // want data-race on x with 12
}

// A qualifier belongs to one level of a declarator, whatever else is declared.
#include <rt.h>
#include <stdatomic.h>
atomic_int *unused;
typedef atomic_int counter, counters[2], *counter_pointer;
counter named;
counters row;
struct { int plain; counter inner[2]; counter_pointer far; int *_Atomic itself; } record = {.far = &named};
counter *chosen(void) { return &row[1]; }
int target, *_Atomic atomic_pointer = &target;
counter *plain_pointer;
THREADS(worker, 1, 2) {
    named++;
    ++*chosen();
    record.inner[1] += 1;
    (*record.far)--;
    record.itself = &target;
    atomic_pointer = &target;
    ++*(_Atomic int *)&record.inner[0];
    *atomic_pointer = 1; // want data-race on target with 20
    plain_pointer = &named; // want data-race on plain_pointer with 21
    record.plain = 1; // want data-race on record with 22
}
THREAD(last, 0) {
    observe(named + 10 * row[1] + 100 * record.inner[1] + 1000 * record.inner[0]); // want 2220
}

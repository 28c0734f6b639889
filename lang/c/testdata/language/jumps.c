// setjmp and longjmp.
#include <rt.h>
#include <setjmp.h>
#include <stdlib.h>
jmp_buf outer, inner, stale;
int *left_behind;
static int fail(int code) { int local[2]; left_behind = local; longjmp(inner, code); }
static int compare(const void *a, const void *b) { longjmp(outer, 7); }
static void attempt(int code) {
    switch (setjmp(inner)) {
    case 0: observe(fail(code)); break;
    case 1: observe(code); break; // want 0..1
    default: qsort((int[]){1, 2}, 2, sizeof(int), compare);
    }
}
static void mark(void) { setjmp(stale); }
THREAD(a, 1) {
    volatile int kept = 0;
    int same = 3, changed = 0;
    if (setjmp(outer) == 7) {
        observe(10 * kept + same); // want 13
        if (nondet(0, 1)) observe(changed); // want uninitialized
        observe(*left_behind); // want invalid-pointer
    }
    kept = changed = 1;
    attempt(nondet(0, 2));
    mark();
    longjmp(stale, 1); // want invalid-pointer
}

// The analyzer gives up, as it cannot bound the functions that register others.
#include <rt.h>
#include <stdlib.h>

int order, way, *local;
static void last(void) {
    observe(1000 * way + order); // want 132, 1132
    if (way == 0) *local = 1; // want invalid-pointer
}
static void late(void) { order = 10 * order + 3; }
static void second(void) { order = 10 * order + 2; }
static void first(void) { order = 1, atexit(late); }
static void quick(void) { observe(way); } // want 2
static void again(void) { _Exit(0); }

int main(void) {
    int x;
    local = &x;
    atexit(last), atexit(second), atexit(first), at_quick_exit(quick);
    switch (way = nondet(0, 5)) {
    case 1: exit(0);
    case 2: quick_exit(0);
    case 3: _Exit(0);
    case 4: abort();
    case 5: atexit(again);
    }
}

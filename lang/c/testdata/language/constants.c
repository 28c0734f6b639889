// To write an object that is const is an error, and only then.
#include <rt.h>
typedef int *pointer;
typedef int pair[2];
typedef int after __attribute__((mode(QI)));
typedef unsigned __attribute__((__mode__(__HI__))) before;
int g;
int *const fixed = &g;
const pointer also_fixed = &g;
const int *loose = &g, *const *deep;
const pair two;
int *const table[2];
THREAD(a, 1) {
    observe(sizeof(after) + 10 * sizeof(before) + 100 * ((before)-1 > 0)); // want 121
    loose = 0, deep = &loose, *fixed = 1, *also_fixed = 2;
    switch (nondet(0, 3)) {
    case 0: *(int **)&fixed = 0; // want invalid-pointer
    case 1: *(int **)&also_fixed = 0; // want invalid-pointer
    case 2: *(int *)two = 0; // want invalid-pointer
    case 3: *(int **)&table[1] = 0; // want invalid-pointer
    }
}

/* Sorting and searching. Of equal elements, any order may come out, and any may be found. */
#include <soundcheck/primitives.h>
#include <stddef.h>

typedef int comparison(const void *, const void *);

/* Struct assignment carries unwritten bytes across. Words keep pointers whole. */
typedef struct { void *word; } sort_word;
typedef struct { char byte; } sort_byte;

#define SWAP(type) \
    for (; size >= sizeof(type); size -= sizeof(type), a += sizeof(type), b += sizeof(type)) { \
        type kept = *(type *)a; \
        *(type *)a = *(type *)b; \
        *(type *)b = kept; \
    }

static void sort_swap(char *a, char *b, size_t size) {
    SWAP(sort_word)
    SWAP(sort_byte)
}

void qsort(char *base, size_t count, size_t size, comparison *compare) {
    __sc_assumption("qsort makes the comparisons of an insertion sort");
    for (size_t sorted = 1; sorted < count; sorted++) {
        for (size_t i = sorted; i > 0; i--) {
            int order = compare(base + (i - 1) * size, base + i * size);
            if (order < 0 || order == 0 && __sc_nondet(0, 1)) break;
            sort_swap(base + (i - 1) * size, base + i * size, size);
        }
    }
}

void *bsearch(const void *key, char *base, size_t count, size_t size, comparison *compare) {
    __sc_assumption("bsearch makes the comparisons of a bisection, which may go on after a match");
    char *found = NULL;
    for (size_t low = 0, high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        int order = compare(key, base + middle * size);
        if (order == 0) found = base + middle * size, order = __sc_nondet(-1, 1);
        if (order == 0) break;
        if (order < 0) high = middle;
        else low = middle + 1;
    }
    return found;
}

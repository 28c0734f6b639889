#include <rt.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct row { int key, id; };
static int by_key(const void *a, const void *b) { return ((const struct row *)a)->key - ((const struct row *)b)->key; }

int main(void) {
    struct row rows[3] = {{1, 1}, {1, 2}, {1, 3}};
    char *p = malloc(8), text[8] = "abc";
    uintptr_t was = (uintptr_t)p;
    void *block;
    p[3] = 7;
    switch (nondet(0, 7)) {
    case 0: p = realloc(p, 4), observe(10 * p[3] + ((uintptr_t)p == was)); break; // want 70..71
    case 1:
        p = realloc(p, 16), p[15] = 1;
        if ((uintptr_t)p == was) return p[14]; // want uninitialized
        break;
    case 2:
        p = realloc(p, 2);
        if ((uintptr_t)p == was) return p[3]; // want out-of-bounds
        break;
    case 3:
        qsort(rows, 3, sizeof *rows, by_key);
        observe(100 * rows[0].id + 10 * rows[1].id + rows[2].id); // want 123, 132, 213, 231, 312, 321
        break;
    case 4: observe(((struct row *)bsearch(rows, rows, 3, sizeof *rows, by_key))->id); break; // want 1..3
    case 5: memcpy(text + 1, text, 2); break; // want service-misuse
    case 6: strcpy(text, text + 1); break; // want service-misuse
    case 7: memcpy(text + 2, text, 2), observe(posix_memalign(&block, 12, 1)); // want 22
    }
}

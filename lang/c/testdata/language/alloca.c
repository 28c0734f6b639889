// A block from alloca lasts until its function returns.
#include <alloca.h>
#include <rt.h>
struct node { struct node *next; int value; };
static int *sum(int n) {
    struct node *list = 0;
    for (int i = 1; i <= n; i++) {
        struct node *added = alloca(sizeof *added);
        *added = (struct node){list, i};
        list = added;
    }
    int *total = alloca(sizeof *total);
    if (n == 0) observe(*total); // want uninitialized
    if (n == 1) total[1] = 0; // want out-of-bounds
    for (*total = 0; list; list = list->next) *total += list->value;
    observe(*total); // want 3, 6
    return total;
}
THREAD(a, 1) {
    observe(*sum(nondet(0, 3))); // want invalid-pointer
}

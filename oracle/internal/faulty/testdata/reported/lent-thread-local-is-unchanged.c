/* Right result: the comparison is 0; the child's own copy stays 1; main sees 1 or 9, in a race with the child's store. */
#include <rt.h>
#include <pthread.h>
__thread int mine = 1;
void *child(void *lent) {
    observe(lent == &mine);
    *(int *)lent = 9;
    observe(mine);
    return NULL;
}
int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, child, &mine);
    observe(mine);
    pthread_join(t, NULL);
    return 0;
}

/* Right result: observes 5, and an uninitialized read. */
#include <rt.h>
int main(void) {
    for (int i = 0; i < 2; i++) {
        if (i == 1) goto skip;
        {
            int v = 5;
        skip:
            observe(v);
        }
    }
    return 0;
}

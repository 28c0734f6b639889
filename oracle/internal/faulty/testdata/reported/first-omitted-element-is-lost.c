/* Right result: observes 0. */
#include <rt.h>
int a[3] = {1, 6};
int main(void) { observe(a[2]); return 0; }

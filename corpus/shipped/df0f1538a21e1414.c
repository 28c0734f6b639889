// soundcheck: --scheduler interleave --grain access --data-model lp64
#include <assert.h>
#include <stdio.h>
int main(void) {
    char text[8] = "abc";
    snprintf(text, 3, "%d", 90);
    assert(text[1] != '0');
}

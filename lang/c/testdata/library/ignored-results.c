// A result that is not wanted is not sampled, so this is complete.
#include <fcntl.h>
#include <rt.h>
#include <stdio.h>
#include <unistd.h>
char block[1000];
int main(void) {
    write(1, block, sizeof block);
    (void)lseek(0, 0, SEEK_SET);
    open("a", O_RDONLY), printf("%s", block), puts(block);
    observe(write(1, block, 100)); // want -1..100
}

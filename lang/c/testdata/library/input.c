// want incomplete
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <rt.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <unistd.h>

int main(void) {
    char buffer[4] = "abc";
    fd_set set;
    DIR *directory;
    switch (nondet(0, 6)) {
    case 0: read(0, buffer, 2), observe(buffer[2]); break; // want 99
    case 1: read(0, buffer, 5); break; // want out-of-bounds
    case 2: read(0, buffer, nondet(4, 5)); break; // want out-of-bounds
    case 3:
        FD_ZERO(&set), FD_SET(40, &set), FD_SET(3, &set), FD_CLR(3, &set);
        observe(2 * FD_ISSET(40, &set) + FD_ISSET(3, &set)); // want 2
        FD_SET(FD_SETSIZE, &set); // want out-of-bounds
        break;
    case 4:
        if ((directory = opendir("."))) closedir(directory), readdir(directory); // want invalid-pointer
        break;
    case 5: if (open("a", O_RDONLY) < 0) observe(errno != 0); break; // want 1
    case 6: {
        int *block = mmap(0, 8, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        observe(block == MAP_FAILED ? -1 : block[1]); // want -1..0
    }
    }
}

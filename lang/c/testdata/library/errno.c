#include <errno.h>
#include <math.h>
#include <rt.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

int own(void);

int main(void) {
    char c = 0;
    switch (nondet(0, 7)) {
    case 0: if (!fopen("/no/such/file", "r")) observe(errno); break; // want 1..133
    case 1: if (read(0, &c, 0) < 0) observe(errno); break; // want 1..133
    case 2: if (close(3)) observe(errno); break; // want 1..133
    case 3: if (mkdir("a", 0) == 0) observe(errno); break; // want 0
    case 4: observe(write(1, "abc", 3)); break; // want -1..3
    case 5: sqrt(-1), observe(errno); break; // want 33
    case 6: observe(close(-1) ? errno : 0); break; // want 9
    case 7: own(), observe(errno); // want 0
    }
}

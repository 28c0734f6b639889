// By default, SIGALRM ends the process.
#include <unistd.h>
int main(void) {
    alarm(1);
    pause();
}

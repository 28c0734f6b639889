// Other threads go on while the functions of atexit run.
#include <pthread.h>
#include <rt.h>
#include <stdlib.h>
int open = 1;
void shut(void) { open = 0; } // want data-race
void *work(void *arg) {
    observe(open); // want data-race; 0..1
    exit(0); // want service-misuse
}
int main(void) {
    pthread_t t;
    atexit(shut);
    pthread_create(&t, 0, work, 0);
} // want service-misuse

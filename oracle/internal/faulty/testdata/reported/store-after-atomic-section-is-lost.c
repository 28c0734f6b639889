/* Right result: main sees 40 only; no finding. */
#include <rt.h>
#include <pthread.h>
extern void __VERIFIER_atomic_begin();
extern void __VERIFIER_atomic_end();
int speed;
void idle() {}
int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, (void *)idle, NULL);
    __VERIFIER_atomic_begin();
    speed = 3;
    __VERIFIER_atomic_end();
    speed = 40;
    observe(speed);
    return 0;
}

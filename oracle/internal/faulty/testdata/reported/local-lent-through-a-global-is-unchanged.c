/* Right result: the owner sees 3 or 8; no race, no invalid pointer (it is withdrawn in time). */
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
int *mailbox;
void *owner(void *unused) {
    int reply = 3;
    pthread_mutex_lock(&m);
    mailbox = &reply;
    pthread_mutex_unlock(&m);
    pthread_mutex_lock(&m);
    mailbox = NULL;
    pthread_mutex_unlock(&m);
    observe(reply);
    return NULL;
}
void *responder(void *unused) {
    pthread_mutex_lock(&m);
    if (mailbox) *mailbox = 8;
    pthread_mutex_unlock(&m);
    return NULL;
}
int main(void) {
    pthread_t a, b;
    pthread_create(&b, NULL, responder, NULL);
    pthread_create(&a, NULL, owner, NULL);
    pthread_join(a, NULL);
    pthread_join(b, NULL);
    return 0;
}

#ifndef __SC_SEMAPHORE_H
#define __SC_SEMAPHORE_H
#include <sys/types.h>
#include <time.h>
typedef struct { int __live, __value; } sem_t;
#define SEM_VALUE_MAX 2147483647
int sem_init(sem_t *, int, unsigned), sem_destroy(sem_t *), sem_getvalue(sem_t *, int *);
int sem_wait(sem_t *), sem_trywait(sem_t *), sem_timedwait(sem_t *, const struct timespec *), sem_post(sem_t *);
#endif

#ifndef __SC_SYS_TYPES_H
#define __SC_SYS_TYPES_H
#include <stddef.h>
typedef __PTRDIFF_TYPE__ ssize_t;
typedef int pid_t, key_t, clockid_t;
typedef unsigned uid_t, gid_t, id_t, mode_t, useconds_t;
typedef long off_t, time_t, clock_t, suseconds_t, blksize_t, blkcnt_t;
typedef unsigned long ino_t, nlink_t, pthread_t;
typedef unsigned long long dev_t;

/* The models' fields lie within glibc's types of the same names. All
   zero is a static initializer, of the types that have one. So the models fit files
   preprocessed with glibc too. */
typedef struct { int __detached, __explicit, __policy, __priority, __scope; unsigned __stack, __guard; } pthread_attr_t;
/* glibc's static initializers put the kind in the fourth int on i386, and in the fifth on x86-64. */
typedef struct { int __protocol; unsigned __relocks; int __ceiling, __kind, __kind64; } pthread_mutex_t;
typedef struct { unsigned char __kind, __protocol, __ceiling, __shared; } pthread_mutexattr_t;
typedef struct { int __state; void *__mutex; } pthread_cond_t;
typedef struct { unsigned char __clock, __shared, __live; } pthread_condattr_t;
typedef struct { int __state; unsigned __readers; } pthread_rwlock_t;
typedef struct { unsigned __count, __arrived, __has_serial; } pthread_barrier_t;
typedef struct { unsigned char __shared, __live; } pthread_rwlockattr_t, pthread_barrierattr_t;
typedef int pthread_once_t, pthread_spinlock_t;
typedef unsigned pthread_key_t;
#endif

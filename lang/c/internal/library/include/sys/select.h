#ifndef __SC_SYS_SELECT_H
#define __SC_SYS_SELECT_H
#include <signal.h>
#include <sys/time.h>
#define FD_SETSIZE 1024
typedef struct { unsigned __bits[FD_SETSIZE / 32]; } fd_set;
#define FD_ZERO(set) ((void)(*(set) = (fd_set){0}))
#define FD_SET(fd, set) __sc_fd_change(fd, set, 1)
#define FD_CLR(fd, set) __sc_fd_change(fd, set, 0)
#define FD_ISSET(fd, set) __sc_fd_test(fd, set)
void __sc_fd_change(int, fd_set *, int);
int __sc_fd_test(int, const fd_set *), select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
int pselect(int, fd_set *, fd_set *, fd_set *, const struct timespec *, const sigset_t *);
#endif

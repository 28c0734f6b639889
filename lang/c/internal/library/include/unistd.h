#ifndef __SC_UNISTD_H
#define __SC_UNISTD_H
#include <sys/types.h>
#define _POSIX_VERSION 200809L
#define _POSIX_THREADS 200809L
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define _SC_CLK_TCK 2
#define _SC_PAGESIZE 30
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84

unsigned sleep(unsigned), alarm(unsigned), ualarm(unsigned, unsigned);
int usleep(useconds_t), pause(void);
void _exit(int);
pid_t getpid(void), getppid(void), fork(void);
uid_t getuid(void), geteuid(void);
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
off_t lseek(int, off_t, int);
int close(int), dup(int), dup2(int, int), pipe(int[2]), fsync(int), isatty(int);
int access(const char *, int), unlink(const char *);
long sysconf(int);
extern char *optarg;
extern int optind, opterr, optopt;
int getopt(int, char *const[], const char *);
ssize_t pread(int, void *, size_t, off_t), pwrite(int, const void *, size_t, off_t);
int ftruncate(int, off_t), chdir(const char *), rmdir(const char *);
#endif

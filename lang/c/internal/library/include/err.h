#ifndef __SC_ERR_H
#define __SC_ERR_H
void err(int, const char *, ...), errx(int, const char *, ...), warn(const char *, ...), warnx(const char *, ...);
void verr(int, const char *, void *), verrx(int, const char *, void *), vwarn(const char *, void *), vwarnx(const char *, void *);
#endif

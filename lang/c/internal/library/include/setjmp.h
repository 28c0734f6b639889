#ifndef __SC_SETJMP_H
#define __SC_SETJMP_H
typedef long jmp_buf[39], sigjmp_buf[39];
int setjmp(jmp_buf), _setjmp(jmp_buf), sigsetjmp(sigjmp_buf, int);
void longjmp(jmp_buf, int), _longjmp(jmp_buf, int), siglongjmp(sigjmp_buf, int);
#endif

/* What <wchar.h>, <wctype.h> and <uchar.h> share. */
#ifndef __SC_SOUNDCHECK_WIDE_H
#define __SC_SOUNDCHECK_WIDE_H
#include <stddef.h>
typedef unsigned wint_t;
typedef struct { int __count, __value; } mbstate_t;
#define WEOF 0xffffffffu
#endif

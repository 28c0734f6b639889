#ifndef __SC_ALLOCA_H
#define __SC_ALLOCA_H
#include <stddef.h>
void *alloca(size_t);
#endif

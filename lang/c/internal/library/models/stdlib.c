/* Memory, random numbers and small arithmetic. */
#include <errno.h>
#include <soundcheck/primitives.h>
#include <stdlib.h>

void *__builtin_heap(), *__sc_copy(void *, const char *, size_t);

/* The front end calls this too, where it lowers a call of malloc or calloc itself. */
void __sc_allocates(void) {
    __sc_assumption("as in glibc with memory to spare, an allocation never fails");
    if (__sc_compares_addresses() & __sc_uses("free realloc"))
        __sc_assumption("a new block never has the address of a freed one");
}

void *malloc(size_t size) { return __sc_allocates(), __builtin_heap(size); }
void *calloc(size_t count, size_t size) { return __sc_allocates(), __builtin_heap(count, size); }
void free(void *block) { __sc_free(block); }
void *__builtin_malloc(size_t size) { return __sc_allocates(), __builtin_heap(size); }
void *__builtin_calloc(size_t count, size_t size) { return __sc_allocates(), __builtin_heap(count, size); }
void __builtin_free(void *block) { __sc_free(block); }

/* Every block starts a slot of the address space, and so is aligned. */
void *aligned_alloc(size_t alignment, size_t size) {
    __sc_assumption("as in glibc, aligned_alloc takes any alignment and size");
    return __builtin_malloc(size);
}

void *memalign(size_t alignment, size_t size) { return __builtin_malloc(size); }

int posix_memalign(void **block, size_t alignment, size_t size) {
    if (alignment < sizeof(void *) || alignment & (alignment - 1)) return EINVAL;
    *block = __builtin_malloc(size);
    return 0;
}

enum { SLOT = 65536 }; /* a block can grow to the end of its last one */

/* A block that moves shows every error that one which stays would. So it stays only in a
   program that could tell by comparing addresses. */
void *realloc(void *old, size_t size) {
    __sc_assumption("as in glibc, realloc to the size 0 frees the block and returns NULL");
    size_t kept = old == NULL ? 0 : (size_t)__sc_size(old);
    if (__sc_compares_addresses()) {
        if (old != NULL && size > 0 && __sc_nondet(0, 1)) {
            if (size / SLOT <= kept / SLOT) return __sc_resize(old, (void *)size), old;
            __sc_incomplete("a block that grows past a multiple of 64 KiB always moves");
        }
    }
    void *block = NULL;
    if (old == NULL || size > 0) block = __sc_copy(__builtin_malloc(size), old, kept < size ? kept : size);
    __sc_free(old);
    return block;
}

#define RANDOM (__sc_assumption("a random number is any from 0 to RAND_MAX, whatever the seed"), __sc_nondet(0, RAND_MAX))

/* Threads that call rand or srand share this, and may race on it (C11 7.22.2.1). */
static char rand_state;

int rand(void) { return rand_state = 0, RANDOM; }
void srand(unsigned seed) { rand_state = 0; }
int rand_r(unsigned *seed) { return *seed = *seed, RANDOM; }
long random(void) { return RANDOM; }
void srandom(unsigned seed) {}

int abs(int n) { return n < 0 ? -n : n; }
long labs(long n) { return n < 0 ? -n : n; }
long long llabs(long long n) { return n < 0 ? -n : n; }
long long imaxabs(long long n) { return n < 0 ? -n : n; }
int __builtin_abs(int n) { return n < 0 ? -n : n; }
long __builtin_labs(long n) { return n < 0 ? -n : n; }
long long __builtin_llabs(long long n) { return n < 0 ? -n : n; }

div_t div(int a, int b) { return (div_t){a / b, a % b}; }
ldiv_t ldiv(long a, long b) { return (ldiv_t){a / b, a % b}; }
lldiv_t lldiv(long long a, long long b) { return (lldiv_t){a / b, a % b}; }

/* Blocks of bytes. They move by struct assignment, which carries unwritten padding
   across. A size is taken apart into powers of two, the greatest first: that makes
   few steps, splits no aligned member, and gives an analyzer constant offsets. */
#include <soundcheck/streams.h>

#define PIECE(n) typedef struct { unsigned char bytes[n]; } piece##n;
PIECE(1) PIECE(2) PIECE(4) PIECE(8) PIECE(16) PIECE(32) PIECE(64) PIECE(128) PIECE(256)

#define IN_PIECES(act) \
    for (; size >= 256; size -= 256) act(256); \
    TAKE(act, 128) TAKE(act, 64) TAKE(act, 32) TAKE(act, 16) TAKE(act, 8) TAKE(act, 4) TAKE(act, 2) TAKE(act, 1)
#define TAKE(act, n) if (size >= n) { act(n); size -= n; }
#define COPY(n) (*(piece##n *)to = *(const piece##n *)from, to += n, from += n)
#define CLEAR(n) (*(piece##n *)to = (piece##n){0}, to += n)

void *__sc_copy(void *start, const char *from, size_t size) {
    char *to = start;
    IN_PIECES(COPY)
    return start;
}

/* The blocks must not overlap, unless they are the same: compilers count on that. Only the
   loop decides, since an analyzer can tell that two objects' addresses are never equal. */
static void *memory_copy(char *to, const char *from, size_t size) {
    if ((size_t)to + ~(size_t)from < size || (size_t)from + ~(size_t)to < size)
        for (size_t i = 1; i < size; i++) require(to != from + i && from != to + i);
    return __sc_copy(to, from, size);
}

static void *memory_move(char *to, const char *from, size_t size) {
    // This is to - from - 1. To subtract or order two objects' addresses would cut a search.
    if ((size_t)to + ~(size_t)from >= size) return __sc_copy(to, from, size);
    while (size-- > 0) ((piece1 *)to)[size] = ((const piece1 *)from)[size];
    return to;
}

static void *memory_set(void *start, unsigned char byte, size_t size) {
    unsigned char *to = start;
    if (byte == 0) {
        IN_PIECES(CLEAR)
    }
    for (size_t i = 0; i < size; i++) to[i] = byte;
    return start;
}

/* All the bytes may be read, also those after a difference. */
static int memory_compare(const unsigned char *a, const unsigned char *b, size_t size) {
    __sc_assumption(DIFFERENCE);
    for (size_t i = 0; i < size; i++) {
        int difference = a[i] - b[i];
        if (difference != 0) return __sc_touch_bytes(a, size), __sc_touch_bytes(b, size), difference;
    }
    return 0;
}

void *memcpy(void *to, const void *from, size_t size) { return memory_copy(to, from, size); }
void *memmove(void *to, const void *from, size_t size) { return memory_move(to, from, size); }
void *memset(void *to, int byte, size_t size) { return memory_set(to, byte, size); }
int memcmp(const void *a, const void *b, size_t size) { return memory_compare(a, b, size); }

void *memchr(const void *block, int byte, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (((const unsigned char *)block)[i] == (unsigned char)byte) return (char *)block + i;
    return NULL;
}

void bcopy(const void *from, void *to, size_t size) { memory_move(to, from, size); }
void bzero(void *to, size_t size) { memory_set(to, 0, size); }
int bcmp(const void *a, const void *b, size_t size) { return memory_compare(a, b, size); }

/* These do not call their twins, which a user may have defined by them. */
void *__builtin_memcpy(void *to, const void *from, size_t size) { return memory_copy(to, from, size); }
void *__builtin_memmove(void *to, const void *from, size_t size) { return memory_move(to, from, size); }
void *__builtin_memset(void *to, int byte, size_t size) { return memory_set(to, byte, size); }
int __builtin_memcmp(const void *a, const void *b, size_t size) { return memory_compare(a, b, size); }

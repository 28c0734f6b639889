/* The functions of files that cannot be left without a body, as they follow or return
   pointers. */
#include <dirent.h>
#include <errno.h>
#include <soundcheck/streams.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/uio.h>

void *__builtin_heap();

/* The front end calls the next five for services that have no body. */
void __sc_may_block(void) {
    if (__sc_uses("pthread_cancel")) __sc_posix_test_cancel();
    if (__sc_uses("pthread_create thrd_create")) __sc_yield();
    if (__sc_uses("pthread_cancel")) {
        if (__sc_nondet(0, 1)) __sc_posix_test_cancel();
    }
}

int __sc_any_status(void) { return __sc_nondet(-1, 0); }

long long __sc_any_number(long long any) { return any < 0 ? -1 : any; }

/* A negative descriptor is never open. */
void __sc_check_descriptor(int file, long long result) {
    if (file >= 0) return;
    __sc_assume(result == -1);
    if (USES_ERRNO) errno = EBADF;
}

/* A wide count is sampled, and sooner if the bytes are too. */
ssize_t __sc_any_count(size_t most, int is_input) {
    if (most <= (is_input ? 16 : 256)) return __sc_nondet(-1, most);
    ssize_t count = __sc_any(count);
    return count < 0 ? -1 : (size_t)count < most ? count : most;
}

static int file_fails(void) {
    if (__sc_nondet(0, 1)) return 0;
    __sc_set_any_errno();
    return 1;
}

static ssize_t file_count(size_t most) {
    ssize_t count = __sc_any_count(most, 0);
    if (count < 0) __sc_set_any_errno();
    return count;
}

ssize_t writev(int file, const struct iovec *parts, int count) {
    __sc_assumption("writev may fail, or write any part of what it is given");
    size_t total = 0;
    __sc_may_block();
    for (int i = 0; i < count; i++) __sc_read_bytes(parts[i].iov_base, parts[i].iov_len), total += parts[i].iov_len;
    return file_count(total);
}

ssize_t readv(int file, const struct iovec *parts, int count) {
    __sc_assumption("readv may fail, or fill its buffers with any bytes");
    size_t total = 0;
    __sc_may_block();
    for (int i = 0; i < count; i++) {
        char any[256];
        for (size_t n = 0; n < parts[i].iov_len; n++, total++) {
            if (n % sizeof any == 0) __sc_scramble(any);
            ((char *)parts[i].iov_base)[n] = any[n % sizeof any];
        }
    }
    return file_count(total);
}

void __sc_fd_change(int file, fd_set *set, int present) {
    if (present) set->__bits[(unsigned)file / 32] |= 1u << (unsigned)file % 32;
    else set->__bits[(unsigned)file / 32] &= ~(1u << (unsigned)file % 32);
}

int __sc_fd_test(int file, const fd_set *set) { return set->__bits[(unsigned)file / 32] >> (unsigned)file % 32 & 1; }

/* A directory is the block of its latest entry. */
DIR *opendir(const char *path) {
    __sc_read_string(path, -1);
    if (file_fails()) return NULL;
    struct dirent *entry = __builtin_heap(1, sizeof *entry);
    return (DIR *)entry;
}

struct dirent *readdir(DIR *directory) {
    __sc_assumption("a directory has any entries");
    struct dirent *entry = (struct dirent *)directory;
    entry->d_reclen = sizeof *entry;
    if (__sc_nondet(0, 1) || file_fails()) return NULL;
    __sc_scramble(entry);
    entry->d_name[sizeof entry->d_name - 1] = 0;
    return entry;
}

int closedir(DIR *directory) {
    __sc_check(directory != NULL, "invalid-pointer");
    return __sc_free(directory), 0;
}

void *mmap(void *where, size_t size, int protection, int flags, int file, long offset) {
    __sc_assumption("mmap may fail, or give a block that can be read and written, and that lasts after munmap");
    if (flags & MAP_FIXED) __sc_cut("a mapping at a fixed address is not modelled");
    if (size == 0) return __sc_set_any_errno(), MAP_FAILED;
    if (file_fails()) return MAP_FAILED;
    char *block = __builtin_heap(1, size);
    if (!(flags & MAP_ANONYMOUS)) __sc_scramble(block);
    return block;
}

int munmap(void *block, size_t size) { return 0; }

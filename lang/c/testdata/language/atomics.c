// soundcheck: --scheduler interleave
#include <limits.h>
#include <rt.h>
#include <stdatomic.h>

_Atomic int keyword;
atomic_int wraps = INT_MAX;
struct { _Atomic(unsigned char) member; } record;
int builtin, done, owner, plain, pair[2], *cursor = pair;
_Atomic(int *) published;
atomic_int *racy;
_Thread_local int mine = 3;
void __VERIFIER_atomic_add(void) { plain++; }

THREADS(worker, 1, 2) {
    _Atomic int *through = &keyword;
    (*through)++;
    record.member += 2;
    published = pair;
    racy = through;                              // want data-race on racy with 20
    atomic_fetch_add(&wraps, 1);
    __sync_fetch_and_or(&builtin, 1 << instance());
    __VERIFIER_atomic_add();
    observe(++mine);                             // want 4
    if (__atomic_add_fetch(&done, 1, __ATOMIC_SEQ_CST) < 2) return;
    observe(keyword + record.member + builtin + plain); // want 11
    observe(wraps);                              // want -2147483647
    int expected = 1;
    observe(__atomic_compare_exchange_n(&owner, &expected, 5, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST) + expected); // want 0
    observe(atomic_compare_exchange_weak(&owner, &expected, 5) + owner); // want 0, 6
    observe(__sync_bool_compare_and_swap(&builtin, 3, 4) + __sync_nand_and_fetch(&builtin, 6)); // want -4
    observe(__sync_add_and_fetch(&cursor, sizeof(int)) - pair); // want 1
}

/* GCC's atomic builtins. */
#ifndef __SC_ATOMICS_H
#define __SC_ATOMICS_H
#define __ATOMIC_RELAXED 0
#define __ATOMIC_CONSUME 1
#define __ATOMIC_ACQUIRE 2
#define __ATOMIC_RELEASE 3
#define __ATOMIC_ACQ_REL 4
#define __ATOMIC_SEQ_CST 5

#define __sc_apply(how, order, p, ...) ((__typeof__(*(p)))__sc_atomic(how, order, p, ##__VA_ARGS__))
#define __sync_fetch_and_add(p, v) __sc_apply("b+", 5, p, v)
#define __sync_add_and_fetch(p, v) __sc_apply("b+=", 5, p, v)
#define __atomic_fetch_add(p, v, order) __sc_apply("b+", order, p, v)
#define __atomic_add_fetch(p, v, order) __sc_apply("b+=", order, p, v)
#define __sync_fetch_and_sub(p, v) __sc_apply("b-", 5, p, v)
#define __sync_sub_and_fetch(p, v) __sc_apply("b-=", 5, p, v)
#define __atomic_fetch_sub(p, v, order) __sc_apply("b-", order, p, v)
#define __atomic_sub_fetch(p, v, order) __sc_apply("b-=", order, p, v)
#define __sync_fetch_and_and(p, v) __sc_apply("&", 5, p, v)
#define __sync_and_and_fetch(p, v) __sc_apply("&=", 5, p, v)
#define __atomic_fetch_and(p, v, order) __sc_apply("&", order, p, v)
#define __atomic_and_fetch(p, v, order) __sc_apply("&=", order, p, v)
#define __sync_fetch_and_or(p, v) __sc_apply("|", 5, p, v)
#define __sync_or_and_fetch(p, v) __sc_apply("|=", 5, p, v)
#define __atomic_fetch_or(p, v, order) __sc_apply("|", order, p, v)
#define __atomic_or_fetch(p, v, order) __sc_apply("|=", order, p, v)
#define __sync_fetch_and_xor(p, v) __sc_apply("^", 5, p, v)
#define __sync_xor_and_fetch(p, v) __sc_apply("^=", 5, p, v)
#define __atomic_fetch_xor(p, v, order) __sc_apply("^", order, p, v)
#define __atomic_xor_fetch(p, v, order) __sc_apply("^=", order, p, v)
#define __sync_fetch_and_nand(p, v) __sc_apply("nand", 5, p, v)
#define __sync_nand_and_fetch(p, v) __sc_apply("nand=", 5, p, v)
#define __atomic_fetch_nand(p, v, order) __sc_apply("nand", order, p, v)
#define __atomic_nand_fetch(p, v, order) __sc_apply("nand=", order, p, v)
#define __sync_val_compare_and_swap(p, old, new) __sc_apply("compare", 5, p, old, new)
#define __sync_bool_compare_and_swap(p, old, new) \
    ({ __typeof__(*(p) + 0) __sc_old = (__typeof__(*(p)))(old); __sc_apply("compare", 5, p, __sc_old, new) == __sc_old; })
/* These two are not full barriers. */
#define __sync_lock_test_and_set(p, v) __sc_apply("exchange", __ATOMIC_ACQUIRE, p, v)
#define __sync_lock_release(p) __atomic_store_n(p, 0, __ATOMIC_RELEASE)
#define __sync_synchronize() __atomic_thread_fence(5)

#define __atomic_load_n(p, order) __sc_apply("load", order, p)
#define __atomic_load(p, to, order) ((void)(*(to) = __sc_apply("load", order, p)))
#define __atomic_store_n(p, v, order) ((void)__sc_atomic("store", order, p, v))
#define __atomic_store(p, from, order) __atomic_store_n(p, *(from), order)
#define __atomic_exchange_n(p, v, order) __sc_apply("exchange", order, p, v)
#define __atomic_exchange(p, from, to, order) ((void)(*(to) = __sc_apply("exchange", order, p, *(from))))
#define __atomic_compare_exchange_n(p, expected, desired, weak, success, failure) \
    ((_Bool)__sc_atomic("compare-exchange", success, p, expected, desired, weak, failure))
#define __atomic_compare_exchange(p, expected, desired, weak, success, failure) \
    __atomic_compare_exchange_n(p, expected, *(desired), weak, success, failure)
#define __atomic_test_and_set(p, order) (__sc_atomic("exchange", order, (unsigned char *)(p), 1) != 0)
#define __atomic_clear(p, order) __atomic_store_n((unsigned char *)(p), 0, order)
#define __atomic_thread_fence(order) ((void)__sc_atomic("fence", order))
#define __atomic_signal_fence(order) ((void)(order))
#define __atomic_always_lock_free(size, p) ((size) <= 8)
#define __atomic_is_lock_free(size, p) ((size) <= 8)
#endif

#ifndef __SC_STDATOMIC_H
#define __SC_STDATOMIC_H
#include <soundcheck/atomics.h>
#include <stddef.h>

typedef enum {
    memory_order_relaxed, memory_order_consume, memory_order_acquire,
    memory_order_release, memory_order_acq_rel, memory_order_seq_cst
} memory_order;

typedef _Atomic(_Bool) atomic_bool;
typedef _Atomic(char) atomic_char;
typedef _Atomic(signed char) atomic_schar;
typedef _Atomic(unsigned char) atomic_uchar;
typedef _Atomic(short) atomic_short;
typedef _Atomic(unsigned short) atomic_ushort;
typedef _Atomic(int) atomic_int;
typedef _Atomic(unsigned) atomic_uint;
typedef _Atomic(long) atomic_long;
typedef _Atomic(unsigned long) atomic_ulong;
typedef _Atomic(long long) atomic_llong;
typedef _Atomic(unsigned long long) atomic_ullong;
typedef _Atomic(unsigned short) atomic_char16_t;
typedef _Atomic(unsigned) atomic_char32_t;
typedef _Atomic(int) atomic_wchar_t;
typedef _Atomic(size_t) atomic_size_t;
typedef _Atomic(size_t) atomic_uintptr_t;
typedef _Atomic(ptrdiff_t) atomic_ptrdiff_t;
typedef _Atomic(ptrdiff_t) atomic_intptr_t;
typedef _Atomic(long long) atomic_intmax_t;
typedef _Atomic(unsigned long long) atomic_uintmax_t;
typedef _Atomic(signed char) atomic_int_least8_t;
typedef _Atomic(unsigned char) atomic_uint_least8_t;
typedef _Atomic(signed short) atomic_int_least16_t;
typedef _Atomic(unsigned short) atomic_uint_least16_t;
typedef _Atomic(signed int) atomic_int_least32_t;
typedef _Atomic(unsigned int) atomic_uint_least32_t;
typedef _Atomic(signed long long) atomic_int_least64_t;
typedef _Atomic(unsigned long long) atomic_uint_least64_t;
typedef _Atomic(signed char) atomic_int_fast8_t;
typedef _Atomic(unsigned char) atomic_uint_fast8_t;
typedef _Atomic(ptrdiff_t) atomic_int_fast16_t, atomic_int_fast32_t;
typedef _Atomic(size_t) atomic_uint_fast16_t, atomic_uint_fast32_t;
typedef _Atomic(long long) atomic_int_fast64_t;
typedef _Atomic(unsigned long long) atomic_uint_fast64_t;
typedef struct { unsigned char __set; } atomic_flag;

#define ATOMIC_FLAG_INIT {0}
#define ATOMIC_VAR_INIT(v) (v)
#define ATOMIC_BOOL_LOCK_FREE 2
#define ATOMIC_CHAR_LOCK_FREE 2
#define ATOMIC_SHORT_LOCK_FREE 2
#define ATOMIC_INT_LOCK_FREE 2
#define ATOMIC_LONG_LOCK_FREE 2
#define ATOMIC_LLONG_LOCK_FREE 2
#define ATOMIC_POINTER_LOCK_FREE 2
#define kill_dependency(v) (v)
#define atomic_is_lock_free(p) (sizeof *(p) <= 8)
#define atomic_thread_fence(order) __atomic_thread_fence(order)
#define atomic_signal_fence(order) __atomic_signal_fence(order)
#define atomic_init(p, v) ((void)__sc_atomic("init", 5, p, v))

#define atomic_load_explicit(p, order) __atomic_load_n(p, order)
#define atomic_load(p) __atomic_load_n(p, 5)
#define atomic_store_explicit(p, v, order) __atomic_store_n(p, v, order)
#define atomic_store(p, v) __atomic_store_n(p, v, 5)
#define atomic_exchange_explicit(p, v, order) __sc_apply("exchange", order, p, v)
#define atomic_exchange(p, v) __sc_apply("exchange", 5, p, v)
#define atomic_fetch_add_explicit(p, v, order) __sc_apply("+", order, p, v)
#define atomic_fetch_add(p, v) __sc_apply("+", 5, p, v)
#define atomic_fetch_sub_explicit(p, v, order) __sc_apply("-", order, p, v)
#define atomic_fetch_sub(p, v) __sc_apply("-", 5, p, v)
#define atomic_fetch_and_explicit(p, v, order) __sc_apply("&", order, p, v)
#define atomic_fetch_and(p, v) __sc_apply("&", 5, p, v)
#define atomic_fetch_or_explicit(p, v, order) __sc_apply("|", order, p, v)
#define atomic_fetch_or(p, v) __sc_apply("|", 5, p, v)
#define atomic_fetch_xor_explicit(p, v, order) __sc_apply("^", order, p, v)
#define atomic_fetch_xor(p, v) __sc_apply("^", 5, p, v)
#define atomic_compare_exchange_strong_explicit(p, e, d, success, failure) __atomic_compare_exchange_n(p, e, d, 0, success, failure)
#define atomic_compare_exchange_strong(p, e, d) __atomic_compare_exchange_n(p, e, d, 0, 5, 5)
#define atomic_compare_exchange_weak_explicit(p, e, d, success, failure) __atomic_compare_exchange_n(p, e, d, 1, success, failure)
#define atomic_compare_exchange_weak(p, e, d) __atomic_compare_exchange_n(p, e, d, 1, 5, 5)
#define atomic_flag_test_and_set_explicit(p, order) __atomic_test_and_set(p, order)
#define atomic_flag_test_and_set(p) __atomic_test_and_set(p, 5)
#define atomic_flag_clear_explicit(p, order) __atomic_clear(p, order)
#define atomic_flag_clear(p) __atomic_clear(p, 5)
#endif

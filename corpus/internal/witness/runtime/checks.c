/* What the compiled code calls: the hooks of gcc's sanitizers, inputs and observations. */
enum { SC_MARGIN = 64 }; /* bytes around a heap block, in which an access is an error */
struct sc_block { sc_word start, size; int freed; struct sc_block *next; };
static struct sc_block *sc_blocks;

SC static struct sc_block *sc_block_at(sc_word address) {
    struct sc_block *b = sc_blocks;
    while (b && address - (b->start - SC_MARGIN) >= b->size + 2 * SC_MARGIN) b = b->next;
    return b;
}

/* Who holds each lock, and what has been destroyed. glibc does not check, or not always. */
struct sc_mark { long object; const struct sc_thread *holder; };
static struct sc_mark sc_marks[1024];
static int sc_mark_count;

SC static struct sc_mark *sc_marked(long object, const struct sc_thread *holder) {
    for (int i = 0; i < sc_mark_count; i++)
        if (sc_marks[i].object == object && sc_marks[i].holder == holder) return &sc_marks[i];
    return 0;
}

SC static void sc_mark(long object, const struct sc_thread *holder) {
    sc_enter();
    if (sc_mark_count < 1024) sc_marks[sc_mark_count++] = (struct sc_mark){object, holder};
    sc_leave();
}

SC static int sc_unmark(long object, const struct sc_thread *holder) {
    sc_enter();
    struct sc_mark *mark = sc_marked(object, holder);
    if (mark) *mark = sc_marks[--sc_mark_count];
    sc_leave();
    return mark != 0;
}

/* An error that is not the goal only stops its thread, unless it has done harm already. */
SC static void sc_fail(int kind, const char *name, int place, int harmless) {
    if (!place) return;
    sc_say("%s:%d: %s", SC_PLACE(place), name);
    if (sc_plan.goal == kind && sc_plan.places[0] == place) sc_finish(SC_SHOWN);
    if (!sc_plan.goal || !harmless) sc_finish(SC_NOT_SHOWN);
    sc_park();
}

/* Holds the thread at p, and then checks the memory that it is about to touch. */
SC static void sc_step(struct sc_point *p) {
    sc_hold(p);
    for (const struct sc_range *r = p->range; r < p->range + 2; r++) {
        const struct sc_block *b = r->size ? sc_block_at(r->start) : 0;
        if (b && b->freed) sc_fail(SC_MEMORY, "invalid-pointer", p->place, 1);
        if (b && (r->start < b->start || r->start + r->size > b->start + b->size)) sc_fail(SC_MEMORY, "out-of-bounds", p->place, 1);
        /* To assign an initializer revives a destroyed object. */
        if (r->size && r->writes && sc_mark_count) sc_unmark(r->start, 0);
    }
}

SC static void sc_access(int place, int kind, const volatile void *address, sc_word size, int writes) {
    struct sc_point p = {kind, place, .atomic = kind == SC_CALL, .range = {{(sc_word)address, size, writes}}};
    if (place) sc_step(&p);
}

#define SC_HOOK(type, name, parameters) type sc_hook_##name parameters SC_AS("__" #name); type sc_hook_##name parameters
#define SC_ACCESSES(size) \
    SC_HOOK(void, tsan_read##size, (void *a)) { sc_access(SC_HERE, SC_READ, a, size, 0); } \
    SC_HOOK(void, tsan_write##size, (void *a)) { sc_access(SC_HERE, SC_WRITE, a, size, 1); }
SC_ACCESSES(1) SC_ACCESSES(2) SC_ACCESSES(4) SC_ACCESSES(8) SC_ACCESSES(16)
SC_HOOK(void, tsan_read_range, (void *a, sc_word size)) { sc_access(SC_HERE, SC_READ, a, size, 0); }
SC_HOOK(void, tsan_write_range, (void *a, sc_word size)) { sc_access(SC_HERE, SC_WRITE, a, size, 1); }
SC_HOOK(void, tsan_init, (void)) {}
SC_HOOK(void, tsan_func_entry, (void *caller)) {}
SC_HOOK(void, tsan_func_exit, (void)) {}
SC_HOOK(void, tsan_atomic_thread_fence, (int order)) {}
SC_HOOK(void, tsan_atomic_signal_fence, (int order)) {}

/* Only one thread runs, so plain C is atomic here. A compare-exchange writes only if it succeeds. */
#define SC_UPDATE(bits, type, name, result) SC_HOOK(type, tsan_atomic##bits##_##name, (type *a, type v)) { \
    sc_access(SC_HERE, SC_CALL, a, sizeof v, 1); type old = *a; *a = result; return old; }
#define SC_EXCHANGE(bits, type, name) SC_HOOK(int, tsan_atomic##bits##_##name, (type *a, type *expected, type v)) { \
    sc_access(SC_HERE, SC_CALL, a, sizeof v, *a == *expected); return *a == *expected ? (*a = v, 1) : (*expected = *a, 0); }
#define SC_ATOMICS(bits, type) \
    SC_HOOK(type, tsan_atomic##bits##_load, (type *a)) { sc_access(SC_HERE, SC_CALL, a, sizeof *a, 0); return *a; } \
    SC_UPDATE(bits, type, store, v) SC_UPDATE(bits, type, exchange, v) \
    SC_UPDATE(bits, type, fetch_add, old + v) SC_UPDATE(bits, type, fetch_sub, old - v) SC_UPDATE(bits, type, fetch_and, old & v) \
    SC_UPDATE(bits, type, fetch_or, old | v) SC_UPDATE(bits, type, fetch_xor, old ^ v) SC_UPDATE(bits, type, fetch_nand, ~(old & v)) \
    SC_EXCHANGE(bits, type, compare_exchange_strong) SC_EXCHANGE(bits, type, compare_exchange_weak)
SC_ATOMICS(8, unsigned char) SC_ATOMICS(16, unsigned short) SC_ATOMICS(32, unsigned) SC_ATOMICS(64, unsigned long long)
#ifdef __SIZEOF_INT128__
SC_ATOMICS(128, unsigned __int128)
#endif

#define SC_CHECK(name, kind, text) SC_HOOK(void, ubsan_handle_##name, (void *data, long a, long b)) { sc_fail(kind, text, SC_HERE, 1); }
SC_CHECK(add_overflow, SC_ARITHMETIC, "overflow")
SC_CHECK(sub_overflow, SC_ARITHMETIC, "overflow")
SC_CHECK(mul_overflow, SC_ARITHMETIC, "overflow")
SC_CHECK(negate_overflow, SC_ARITHMETIC, "overflow")
SC_CHECK(float_cast_overflow, SC_ARITHMETIC, "overflow")
SC_CHECK(divrem_overflow, SC_ARITHMETIC, b ? "overflow" : "division-by-zero")
SC_CHECK(shift_out_of_bounds, SC_ARITHMETIC, "invalid-shift")
SC_CHECK(out_of_bounds, SC_MEMORY, "out-of-bounds")
SC_CHECK(type_mismatch_v1, SC_MEMORY, "invalid-pointer")
SC_HOOK(void, assert_fail, (void)) { sc_fail(SC_ASSERTION, "assertion", SC_HERE, 1), sc_finish(SC_NOT_SHOWN); }

SC static void sc_crash(int number) {
    if (sc_self) sc_fail(SC_MEMORY, "invalid-pointer", sc_self->last_place, 0);
    sc_finish(SC_NOT_SHOWN);
}

SC void sc_observe(int line, int negative, unsigned long long value) {
    struct sc_point p = {SC_OBSERVE, SC_HERE >> SC_LINE_BITS << SC_LINE_BITS | line};
    sc_hold(&p);
    sc_say(negative ? "%s:%d: observes %lld" : "%s:%d: observes %llu", SC_PLACE(p.place), value);
    if (sc_plan.goal == SC_VALUE && sc_plan.places[0] == p.place && sc_plan.value == (long long)value) sc_finish(SC_SHOWN);
}

/* An input that the trace does not give is the least of its range, or random if there is no trace. */
SC static long long sc_input(int place, long long low, long long high, int bounded) {
    struct sc_point p = {SC_INPUT, place, .low = bounded ? low : 1, .high = bounded ? high : 0};
    sc_hold(&p);
    if (p.event) return p.event->value;
    return sc_plan.goal ? low : low + sc_random(high - low < 1 << 30 ? high - low + 1 : 1 << 30);
}

SC void sc_assume(int holds) { if (!holds) sc_plan.goal ? sc_park() : sc_finish(SC_NOT_SHOWN); }

SC int sc_nondet(int low, int high) {
    sc_assume(low <= high);
    return sc_input(SC_HERE, low, high, 1);
}

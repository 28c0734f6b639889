/* The heap, strings and output. A freed block is never used again, so that a late access shows. */
extern void *sc_libc_malloc(sc_word) __asm__("__libc_malloc"), *sc_libc_calloc(sc_word, sc_word) __asm__("__libc_calloc");
extern void *sc_libc_realloc(void *, sc_word) __asm__("__libc_realloc"), sc_libc_free(void *) __asm__("__libc_free");

SC static void *sc_allocate(sc_word size) {
    struct sc_block *b = size < 1 << 30 ? sc_libc_calloc(1, size + 3 * SC_MARGIN) : 0;
    if (!b) return 0;
    sc_enter();
    *b = (struct sc_block){(sc_word)b + 2 * SC_MARGIN, size, 0, sc_blocks}, sc_blocks = b;
    sc_leave();
    return (void *)b->start;
}

/* The point of a call that ends a block. It gives null for one that the library made. */
SC static struct sc_block *sc_ending(void *start, int place) {
    struct sc_block *b = sc_block_at((sc_word)start);
    struct sc_point p = {SC_CALL, place, .range = {{(sc_word)start, b ? b->size : 0, 1}}};
    sc_step(&p);
    if (b ? b->freed || b->start != (sc_word)start : start && *sc_symbol((sc_word)start)) sc_fail(SC_MEMORY, "invalid-pointer", place, 1);
    return b;
}

SC static void *sc_reallocate(void *start, sc_word size, int place) {
    struct sc_block *b = place ? sc_ending(start, place) : sc_block_at((sc_word)start);
    if (!b) return start || !place ? sc_libc_realloc(start, size) : sc_allocate(size);
    if (size && size <= b->size && (sc_plan.goal ? sc_attempt % 2 : sc_random(2))) return b->size = size, start;
    void *moved = size ? sc_allocate(size) : 0;
    if (moved) SC_LIBC(memcpy, moved, start, size < b->size ? size : b->size);
    return b->freed = moved || !size, moved;
}

SC static void sc_deallocate(void *start, int place) {
    struct sc_block *b = place ? sc_ending(start, place) : sc_block_at((sc_word)start);
    if (b) b->freed = 1;
    else sc_libc_free(start);
}

SC static sc_word sc_length(long text) { return text ? SC_LIBC(strlen, text) + 1 : 0; }

SC static long sc_ranges(struct sc_call *c, sc_word first, int writes, sc_word second) {
    return sc_touch(c, 0, c->a[0], first, writes), sc_touch(c, 1, c->a[1], second, 0), sc_plain(c);
}
SC static long sc_copies(struct sc_call *c) { return sc_ranges(c, c->a[2], 1, c->a[2]); }
SC static long sc_fills(struct sc_call *c) { return sc_ranges(c, c->a[2], 1, 0); }
SC static long sc_compares(struct sc_call *c) { return sc_ranges(c, c->a[2], 0, c->a[2]); }
SC static long sc_scans(struct sc_call *c) { return c->p.opaque = 1, sc_ranges(c, sc_length(c->a[0]), 0, 0); }
SC static long sc_copies_text(struct sc_call *c) { return c->p.opaque = 1, sc_ranges(c, sc_length(c->a[1]), 1, sc_length(c->a[1])); }
SC static long sc_stores_int(struct sc_call *c) { return sc_touch(c, 0, c->a[1], sizeof(int), 1), sc_use(c); }
SC static long sc_joins(struct sc_call *c) { return c->p.opaque = c->a[1] != 0, sc_disposes(c); }

SC static void sc_formats(int place) { if (place) sc_step(&(struct sc_point){SC_CALL, place, .opaque = 1}); }

#define SC_OWN(type, name, parameters) type sc_own_##name parameters SC_AS(#name); type sc_own_##name parameters
#define SC_WRAP(name, how) SC_OWN(long, name, (long a, long b, long c, long d, long e, long f)) { \
    static sc_function real; \
    struct sc_call call = {real ? real : (real = sc_find(#name)), {a, b, c, d, e, f}, {SC_CALL, SC_HERE}}; \
    return call.p.place ? how(&call) : sc_real(&call); }
#define SC_PRINT(name, parameters, types, ...) SC_OWN(int, name, parameters) { \
    __builtin_va_list rest; __builtin_va_start(rest, format); sc_formats(SC_HERE); \
    int result = ((int (*)types)(void (*)(void))sc_find("v" #name))(__VA_ARGS__, rest); \
    __builtin_va_end(rest); return result; }
#define SC_ANY(name, type) SC_OWN(type, name, (void)) { return sc_input(SC_HERE, 0, (type)2 == 1 ? 1 : 100, 0); }

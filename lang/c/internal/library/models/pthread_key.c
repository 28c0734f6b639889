/* Thread-specific data. Keys and values are kept in lists, so that there is no bound
   on them, and no key is used twice. */
#include <soundcheck/posix.h>

struct key { pthread_key_t id; void (*destructor)(void *); struct key *next; };
struct value { pthread_key_t id; void *pointer; struct value *next; int round; /* of its last destructor */ };

static struct key *__keys; /* the newest first; a deleted one has the id 0 */
static pthread_key_t __last_key, __greatest_deleted;
static _Thread_local struct value *__values;
static _Thread_local int __round; /* of destructors, once the thread is ending */

static struct key *__sc_find_key(pthread_key_t id) {
    struct key *key = id ? __keys : 0;
    while (key && key->id != id) key = key->next;
    return key;
}

/* A key must have been created, and not deleted. An analyzer needs no list to see that. */
static void __sc_check_key(pthread_key_t id) {
    require(id != 0 && id <= __last_key);
    if (__sc_uses("pthread_key_delete tss_delete")) require(id > __greatest_deleted || __sc_find_key(id));
}

static struct value *__sc_find_value(pthread_key_t id) {
    struct value *value = __values;
    while (value && value->id != id) value = value->next;
    return value;
}

int pthread_key_create(pthread_key_t *result, void (*destructor)(void *)) {
    __sc_assumption("there is always room for a key, and a thread's end has at most 4 rounds of destructors");
    __sc_atomic_begin();
    struct key *key = __builtin_heap(1, sizeof *key);
    pthread_key_t id = key->id = ++__last_key;
    key->destructor = destructor, key->next = __keys;
    __keys = key;
    __sc_atomic_end();
    *result = id;
    return 0;
}

int pthread_key_delete(pthread_key_t id) {
    __sc_atomic_begin();
    __sc_check_key(id);
    struct key *key = __sc_find_key(id);
    if (key) key->id = 0;
    if (id > __greatest_deleted) __greatest_deleted = id;
    __sc_atomic_end();
    return 0;
}

int pthread_setspecific(pthread_key_t id, const void *pointer) {
    __sc_atomic_begin();
    __sc_check_key(id);
    struct value *value = __sc_find_value(id);
    if (!value) {
        value = __builtin_heap(1, sizeof *value);
        value->id = id, value->next = __values;
        __values = value;
    }
    /* A destructor may set a value whose turn in this round has passed while it had none. */
    if (__round && !value->pointer && __sc_nondet(0, 1)) value->round = __round;
    value->pointer = (void *)pointer;
    __sc_atomic_end();
    return 0;
}

void *pthread_getspecific(pthread_key_t id) {
    __sc_atomic_begin();
    __sc_check_key(id);
    struct value *value = __sc_find_value(id);
    void *pointer = value ? value->pointer : 0;
    __sc_atomic_end();
    return pointer;
}

/* Destroys any one value that has not had its turn in this round, and returns whether there
   was one. It is called within an atomic section, which it leaves for the destructor. */
static int __sc_destroy_any(int round) {
    struct value *chosen = 0;
    void (*destructor)(void *) = 0;
    for (struct value *value = __values; value; value = value->next) {
        struct key *key = __sc_find_key(value->id);
        if (key && key->destructor && value->pointer && value->round < round && (!chosen || __sc_nondet(0, 1)))
            chosen = value, destructor = key->destructor;
    }
    if (!chosen || !destructor) return 0;
    void *pointer = chosen->pointer;
    chosen->pointer = 0, chosen->round = round;
    __sc_atomic_end();
    __sc_assume(pointer != 0); /* always so, but an analyzer cannot tell */
    destructor(pointer);
    __sc_atomic_begin();
    return 1;
}

void __sc_posix_destroy_values(void) {
    if (!__values) return;
    __sc_atomic_begin();
    for (int round = 1; round <= PTHREAD_DESTRUCTOR_ITERATIONS; round++)
        for (__round = round; __sc_destroy_any(round);) {}
    for (struct value *value = __values, *next; value; value = next) {
        next = value->next;
        __sc_free(value);
    }
    __sc_atomic_end();
}

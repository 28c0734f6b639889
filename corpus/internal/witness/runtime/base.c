/* The runtime of a witness. It lets one thread run at a time. A thread stops at each
   "point": before a load, a store, a library call, an input, an observation or an error.
   The loads and stores are those that gcc reports to ThreadSanitizer's hooks, which are
   defined here. No header is included, so that the program's names stay its own. */
#define SC __attribute__((no_sanitize("thread", "undefined", "float-cast-overflow"), unused))
#define SC_AS(name) __asm__(name) SC
typedef unsigned long sc_word;
typedef long (*sc_function)(long, long, long, long, long, long);
extern void *sc_dlsym(void *, const char *) __asm__("dlsym");
extern void *sc_dlvsym(void *, const char *, const char *) __asm__("dlvsym");
extern int *sc_errno(void) __asm__("__errno_location");

/* The C library's own function. Conditions also have an older, incompatible version. */
SC static sc_function sc_find(const char *name) {
    void *found = name[0] == 'p' && name[8] == 'c' ? sc_dlvsym((void *)-1, name, "GLIBC_2.3.2") : 0;
    return (sc_function)(found ? found : sc_dlsym((void *)-1, name));
}
#define SC_LIBC_(name, a, b, c, d, e, f, ...) __extension__({ static sc_function sc_f; \
    (sc_f ? sc_f : (sc_f = sc_find(#name)))((long)(a), (long)(b), (long)(c), (long)(d), (long)(e), (long)(f)); })
#define SC_LIBC(...) SC_LIBC_(__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0)

#if defined __x86_64__
enum { SC_PUT = 1, SC_FUTEX = 202, SC_GETTID = 186, SC_TGKILL = 234 };
#elif defined __i386__
enum { SC_PUT = 4, SC_FUTEX = 240, SC_GETTID = 224, SC_TGKILL = 270 };
#elif defined __aarch64__
enum { SC_PUT = 64, SC_FUTEX = 98, SC_GETTID = 178, SC_TGKILL = 131 };
#else
#error "a witness needs Linux on x86, x86-64 or AArch64"
#endif
enum { SC_EPERM = 1, SC_ETIMEDOUT = 110, SC_THRD_TIMEDOUT = 4, SC_SIGALRM = 14, SC_SETMASK = 2 };

/* A place is a line, plus 2^20 times the index of its file. 0 is outside the program. */
enum { SC_LINE_BITS = 20 };

/* The kinds of points, and of the events of a trace. */
enum { SC_READ, SC_WRITE, SC_CALL, SC_WAIT, SC_INPUT, SC_OBSERVE, SC_FAIL, SC_START, SC_SIGNAL, SC_END, SC_REACH };
/* How the wait of an SC_WAIT event ends. */
enum { SC_WOKEN, SC_EXPIRES, SC_INTERRUPTED };
/* What a witness is to show. Errors that gcc cannot tell apart are one kind. */
enum { SC_NOTHING, SC_ASSERTION, SC_ARITHMETIC, SC_MEMORY, SC_MISUSE, SC_UNSET, SC_RACE, SC_DEADLOCK, SC_VALUE };
/* The exit status. */
enum { SC_SHOWN = 0, SC_NOT_SHOWN = 1, SC_REACHED = 3 };

struct sc_event {
    int thread, kind, place;
    int section;       /* not 0, and the same, for the accesses of one indivisible step */
    long long value;   /* of an input; how a wait ends; the number of a signal */
    const char *name;  /* the static variable that is accessed, "" for others, or "?" */
};

struct sc_plan {
    int goal, places[16]; /* where it happens, ended by 0 */
    long long value;
    int attempts;         /* later ones vary the order where the trace leaves doubt */
    int events;           /* with no goal, the schedule is random instead */
    const struct sc_event *event;
};

struct sc_declared { void (*body)(void); int instance, repeats; };

struct sc_program {
    void (*main)(void);
    const struct sc_declared *threads; /* those of <rt.h>, ended by a null body */
};

struct sc_range { sc_word start, size; int writes; };

struct sc_point {
    int kind, place;
    int atomic, timed, early; /* an early call must be made when its wait begins */
    int opaque;             /* it is a call that may touch more than its ranges */
    int final;              /* the thread never goes past it */
    struct sc_range range[2];
    long long low, high;    /* of an input that has a range */
    const char *symbol;
    const struct sc_event *event; /* the one that it was matched with */
    struct sc_point *outer; /* where the thread was when a handler interrupted it */
    sc_word mask[16];
    int order;              /* 0, SC_GO, or SC_DELIVER plus a signal's number */
};
enum { SC_GO = 1, SC_DELIVER, SC_MAX_THREADS = 256 };

struct sc_thread {
    struct sc_point *at, *interrupted; /* at is null while the thread runs or is blocked */
    int id, gone, instance;
    int brief; /* it is in a call that may sleep, but ends by itself */
    int last_place, last_kind;
    void *condition, *(*routine)(void *), *argument;
};

static struct sc_plan sc_plan;
static const char *const *sc_files;
static struct sc_thread sc_threads[SC_MAX_THREADS];
static int sc_count, sc_attempt, sc_reached, sc_alarm_set, sc_sent;
static sc_word sc_caught;
static unsigned long long sc_seed;
static __thread struct sc_thread *sc_self;

SC static unsigned sc_random(unsigned below) {
    sc_seed = sc_seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return (unsigned)(sc_seed >> 33) % below;
}

SC static int sc_is(const char *a, const char *b) { return (int)SC_LIBC(strcmp, a, b) == 0; }

#define SC_PLACE(place) sc_files[(place) >> SC_LINE_BITS], (place) & ((1 << SC_LINE_BITS) - 1)

SC __attribute__((format(printf, 1, 2))) static void sc_say(const char *format, ...) {
    char line[1024] = "witness: ";
    __builtin_va_list arguments;
    __builtin_va_start(arguments, format);
    int saved = *sc_errno();
    int length = 9 + ((int (*)(char *, sc_word, const char *, __builtin_va_list))(void (*)(void))sc_find("vsnprintf"))(line + 9, 1000, format, arguments);
    __builtin_va_end(arguments);
    line[length = length > 1008 ? 1008 : length] = '\n';
    if (sc_self) sc_self->brief++;
    SC_LIBC(syscall, SC_PUT, 2, line, length + 1); /* write itself is a cancellation point */
    if (sc_self) sc_self->brief--;
    *sc_errno() = saved;
}

SC static void sc_finish(int status) { SC_LIBC(_exit, status == SC_NOT_SHOWN && sc_reached ? SC_REACHED : status); }

/* Sleeps while *word is value, for at most so many microseconds if that is not 0. */
SC static void sc_sleep(int *word, int value, long microseconds) {
    long length[2] = {0, microseconds * 1000};
    SC_LIBC(syscall, SC_FUTEX, word, 128, value, microseconds ? length : 0);
}

SC static void sc_rouse(int *word) { SC_LIBC(syscall, SC_FUTEX, word, 129, 1); }

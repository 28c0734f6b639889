//go:build gcc

package judge

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// draft is a program of two threads whose parts try the front end and the library's models
// where they are hardest to get right. The generator's profiles aim at analyzers instead.
type draft struct {
	*rand.Rand
	globals, before, worker, main, after []string
}

func (d *draft) oneOf(choices ...string) string { return choices[d.IntN(len(choices))] }

func add(to *[]string, format string, args ...any) {
	*to = append(*to, strings.Split(fmt.Sprintf(format, args...), "\n")...)
}

// both gives each thread a statement.
func (d *draft) both(statement func() string) {
	add(&d.worker, "%s", statement())
	add(&d.main, "%s", statement())
}

// anywhere is one of the two threads.
func (d *draft) anywhere() *[]string { return []*[]string{&d.worker, &d.main}[d.IntN(2)] }

var idioms = []func(*draft){
	(*draft).qualifiers, (*draft).atomics, (*draft).bitFields, (*draft).heap, (*draft).buffers,
	(*draft).errorNumbers, (*draft).destructors, (*draft).destroyed, (*draft).ownership, (*draft).signals,
}

// libraryProgram gives the program of a seed, which has one or two idioms.
func libraryProgram(seed uint64) string {
	d := &draft{Rand: rand.New(rand.NewPCG(seed, 0))}
	for _, i := range d.Perm(len(idioms))[:1+d.IntN(2)] {
		idioms[i](d)
	}
	block := func(lines []string) string { return strings.Join(append([]string{""}, lines...), "\n    ") }
	return fmt.Sprintf(`#include <rt.h>
%s%s
void *work(void *argument) {%s
    return 0;
}
int main(void) {
    pthread_t worker;%s
    pthread_create(&worker, 0, work, 0);%s
    pthread_join(worker, 0);%s
    return 0;
}
`, includes(), strings.Join(d.globals, "\n"), block(d.worker), block(d.before), block(d.main), block(d.after))
}

// qualifiers counts in an object whose type comes by way of typedefs, beside other uses of them.
func (d *draft) qualifiers() {
	add(&d.globals, "typedef %s base;", d.oneOf("atomic_int", "_Atomic int", "_Atomic(short)", "atomic_long", "int", "volatile int", "sig_atomic_t"))
	name := "base"
	if d.IntN(2) == 0 {
		add(&d.globals, "typedef %s derived;", d.oneOf("base", "volatile base", "_Atomic base"))
		name = "derived"
	}
	decoy := d.oneOf("%s *decoy;", "%s decoy[2];", "const %s *decoy;", "%s *_Atomic decoy;", "%s *decoy(void);", "struct { %s *to; } decoy;", "_Atomic %s decoy;", "// %s")
	add(&d.globals, decoy, name)
	shapes := [][2]string{
		{"%s counter;", "counter"}, {"%s counter[2];", "counter[1]"}, {"struct { char tag; %s n; } counter;", "counter.n"},
		{"%s cell, *counter = &cell;", "(*counter)"}, {"%s *beside, counter;", "counter"},
		{"%[1]s cell;\n%[1]s *counter(void) { return &cell; }", "(*counter())"}, {"typedef %s row[2];\nrow counter;", "counter[0]"},
	}
	shape := shapes[d.IntN(len(shapes))]
	add(&d.globals, shape[0], name)
	d.both(func() string {
		return fmt.Sprintf(d.oneOf("%s++;", "%s += 2;", "--%s;", "%s |= 4;", "%s = 8;", "observe(%s);"), shape[1])
	})
	add(&d.after, "observe(%s);", shape[1])
}

func (d *draft) atomics() {
	add(&d.globals, "%s word;\natomic_flag taken = ATOMIC_FLAG_INIT;\nint guarded;", d.oneOf("atomic_int", "atomic_uchar", "atomic_llong"))
	d.both(func() string {
		return d.oneOf(
			"observe(atomic_fetch_add(&word, 200));", "observe(atomic_exchange(&word, 3));", "observe(atomic_fetch_xor(&word, 5));",
			"observe(atomic_fetch_sub(&word, 1));", "if (!atomic_flag_test_and_set(&taken))\n    guarded++;",
			"guarded = 1;\natomic_store(&word, 1);", "if (atomic_load(&word))\n    observe(guarded);",
			"{ __typeof__(word + 0) seen = word;\n  observe(seen); }",
		)
	})
	add(&d.after, "observe(word);")
	if d.IntN(4) == 0 {
		add(&d.globals, "_Atomic double real;")
		add(d.anywhere(), "{ double expected = %s;\n  observe(atomic_compare_exchange_strong(&real, &expected, 1.0)); }", d.oneOf("0.0", "-0.0", "1.0"))
	}
}

func (d *draft) bitFields() {
	count, members := 2+d.IntN(4), ""
	for i := range count {
		members += fmt.Sprintf(d.oneOf("unsigned m%d : 8; ", "unsigned m%d : 3; ", "int m%d : 13; ", "unsigned char m%d : 4; ", "char m%d; ", "unsigned : 0, m%d : 5; "), i)
	}
	add(&d.globals, "struct { %s} packed;", members)
	d.both(func() string {
		return fmt.Sprintf(d.oneOf("packed.m%d = 3;", "packed.m%d = 1;", "observe(packed.m%d);"), d.IntN(count))
	})
	add(&d.after, "observe(sizeof packed);")
}

func (d *draft) heap() {
	add(&d.globals, "int *block;\natomic_int finished;")
	add(&d.before, "block = calloc(2, sizeof *block);")
	add(&d.worker, "%s\nfinished = 1;", d.oneOf("observe(block[1]);", "block[0] = 5;", "memset(block, 1, 4);", "observe(*block);"))
	end := d.oneOf("free(block);", "free(block);", "free(realloc(block, 64));")
	switch d.IntN(4) {
	case 0:
		add(&d.main, "if (finished)\n    %s", end)
	case 1:
		add(&d.after, "%s\n%s", end, d.oneOf("observe(block[0]);", "free(block);", "observe(finished);"))
	default:
		add(&d.main, "%s", end)
	}
}

// buffers has a library function meet an access of one byte, which it may or may not touch.
func (d *draft) buffers() {
	add(&d.globals, "char digits[8] = \"12\", spare[8];")
	add(&d.worker, "%s", d.oneOf(
		`strcpy(digits, "34");`, `strcpy(spare, digits);`, `memcpy(spare, digits, 4);`, `memset(digits, '7', 2);`, `memmove(digits, spare, 1);`,
		`observe(strlen(digits));`, `observe(atoi(digits) > 0);`, `observe(strcmp(digits, "12") == 0);`, `observe(memcmp(digits, spare, 1) > 0);`,
		`puts(digits);`, `printf("%s\n", digits);`, `fputs(digits, stdout);`, `snprintf(digits, 4, "%d", 56);`, `strncpy(digits, "5", 4);`,
		`strcat(digits, "3");`, `fwrite(digits, 1, 2, stdout);`,
	))
	add(&d.main, d.oneOf("digits[%d] = '9';", "digits[%d] = '9';", "observe(digits[%d] == 1);"), []int{0, 1, 6}[d.IntN(3)])
}

func (d *draft) errorNumbers() {
	add(&d.globals, "sem_t empty;\nstruct timespec instant, invalid = {0, -1};\nsigset_t signals;")
	add(&d.before, "sem_init(&empty, 0, %d);", d.IntN(2))
	d.both(func() string {
		return "errno = 0;\nif (" + d.oneOf(
			"sem_trywait(&empty)", "sem_timedwait(&empty, &instant)", "nanosleep(&invalid, 0)", "clock_gettime(12345, &(struct timespec){0})",
			`strtol("99999999999999999999", 0, 10) == LONG_MAX`, "sigaddset(&(sigset_t){0}, 99)", "sigprocmask(77, &signals, 0)",
			"signal(SIGKILL, SIG_IGN) == SIG_ERR", "raise(99)", "sched_get_priority_max(77) < 0", "sem_init(&(sem_t){0}, 0, -1)",
		) + ")\n    observe(errno);"
	})
}

func (d *draft) destructors() {
	count := 2 + d.IntN(2)
	add(&d.globals, "pthread_key_t keys[3];\nint history;")
	for i := range count {
		again := d.oneOf("", "", fmt.Sprintf("    if (held == keys)\n        pthread_setspecific(keys[%d], &history);\n", d.IntN(count)))
		add(&d.globals, "void destroy%d(void *held) {\n    history = history * 4 + %d;\n%s}", i, i+1, again)
		add(&d.before, "pthread_key_create(&keys[%d], destroy%[1]d);", i)
	}
	for _, i := range d.Perm(count) {
		add(&d.worker, "pthread_setspecific(keys[%d], %s);", i, d.oneOf("keys", "keys", "&history", "0"))
	}
	add(&d.after, "observe(history);")
}

func (d *draft) destroyed() {
	kinds := [][3]string{
		{"pthread_mutex", "&object, 0", "if (!pthread_mutex_lock(&object))\n    pthread_mutex_unlock(&object);"},
		{"pthread_rwlock", "&object, 0", "if (!pthread_rwlock_rdlock(&object))\n    pthread_rwlock_unlock(&object);"},
		{"pthread_barrier", "&object, 0, 1", "observe(pthread_barrier_wait(&object));"},
		{"pthread_cond", "&object, 0", "observe(pthread_cond_signal(&object));"},
		{"sem", "&object, 0, 1", "observe(sem_post(&object));"},
	}
	k := kinds[d.IntN(len(kinds))]
	add(&d.globals, "%s_t object;", k[0])
	add(&d.before, "%s_init(%s);", k[0], k[1])
	add(&d.worker, "%s", k[2])
	add(&d.after, "observe(%s_destroy(&object));", k[0])
	if d.IntN(3) == 0 {
		add(&d.after, "%s_init(%s);", k[0], k[1])
	}
	add(&d.after, "%s", k[2])
}

// ownership calls services on what the caller holds or is, or on what another holds.
func (d *draft) ownership() {
	add(&d.globals, "pthread_mutex_t typed = %s;\npthread_rwlock_t first = PTHREAD_RWLOCK_INITIALIZER, second = PTHREAD_RWLOCK_INITIALIZER;",
		d.oneOf("PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP", "PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP", "PTHREAD_MUTEX_INITIALIZER"))
	d.both(func() string {
		return d.oneOf(
			"observe(pthread_join(pthread_self(), 0));", "observe(pthread_mutex_unlock(&typed));", "observe(pthread_mutex_trylock(&typed));",
			"pthread_mutex_lock(&typed);\nif (!pthread_mutex_"+d.oneOf("lock", "trylock")+"(&typed))\n    pthread_mutex_unlock(&typed);\npthread_mutex_unlock(&typed);",
			"pthread_rwlock_rdlock(&first);\nobserve(pthread_rwlock_unlock(&"+d.oneOf("first", "second")+"));", "observe(pthread_rwlock_tryrdlock(&second));",
			"pthread_rwlock_wrlock(&first);\nobserve(pthread_rwlock_trywrlock(&first));\npthread_rwlock_unlock(&first);",
		)
	})
}

func (d *draft) signals() {
	if d.IntN(3) == 0 {
		add(&d.after, "%s\nobserve(1);", d.oneOf("alarm(1);\npause();", "raise(SIGCHLD);", "raise(SIGUSR2);", "signal(SIGUSR2, SIG_IGN);\nraise(SIGUSR2);"))
		return
	}
	add(&d.globals, "%s caught;\nsigset_t wanted;\nvoid handle(int number) {\n    caught = number;\n}", d.oneOf("volatile sig_atomic_t", "atomic_int", "int"))
	add(&d.before, "sigemptyset(&wanted);\nsigaddset(&wanted, SIGUSR1);\npthread_sigmask(SIG_BLOCK, &wanted, 0);\nsignal(SIGUSR1, handle);")
	add(d.anywhere(), "%spthread_sigmask(SIG_UNBLOCK, &wanted, 0);\n%sobserve(caught);", d.oneOf("", "raise(SIGUSR1);\n"), d.oneOf("", "raise(SIGUSR1);\n"))
	add(d.anywhere(), "%s", d.oneOf("caught = 0;", "observe(caught);", "sched_yield();"))
}

package gen_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/gen"
)

// TestMain lets the heap grow, as a campaign does. Parsing makes so much garbage
// over so little live data that collecting it would take most of the time.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800)
	os.Exit(m.Run())
}

// programs gives those of the seeds from 0 to n-1.
func programs(t *testing.T, profile string, n int) []string {
	t.Helper()
	texts := make([]string, n)
	for seed := range texts {
		text, err := gen.Program(uint64(seed), profile)
		if err != nil {
			t.Fatal(err)
		}
		texts[seed] = text
	}
	return texts
}

// A deliberate change to the generator changes these hashes. Nothing else may.
func TestSeedsArePinned(t *testing.T) {
	want := map[string]string{
		"default":    "8ca57f34b4026ea4",
		"sequential": "8c29f02e1ea9986e",
		"pointers":   "519c29222d202c11",
		"osek":       "62479425ab29f63b",
		"posix":      "1ed49e09c0473a2e",
		"arinc653":   "7b69bb6fbb064a43",
		"ceilings":   "ac53c065edd3c71b",
		"scheduling": "bd2d9324857ffea7",
		"mixed":      "ff30342a775f73b8",
	}
	for _, p := range gen.Profiles() {
		sum := sha256.Sum256([]byte(strings.Join(programs(t, p.Name, 100), "")))
		if got := fmt.Sprintf("%x", sum[:8]); got != want[p.Name] {
			t.Errorf("%s: hash %s, want %s", p.Name, got, want[p.Name])
		}
	}
}

func TestProfileNames(t *testing.T) {
	if programs(t, "", 1)[0] != programs(t, "default", 1)[0] {
		t.Error("the empty name is not the default profile")
	}
	const want = `unknown profile "nope": choose from default, sequential, pointers, osek, posix, arinc653, ceilings, scheduling, mixed`
	if _, err := gen.Program(0, "nope"); err == nil || err.Error() != want {
		t.Errorf("got error %v, want %s", err, want)
	}
}

func TestProgramsAreShortAndDistinct(t *testing.T) {
	// Pile-ups and rings are small families on purpose, so that each shape comes soon.
	repeats := map[string]int{"scheduling": 60, "mixed": 5}
	// A thread idiom of POSIX takes some ten lines to create, lock and join.
	longer := map[string]int{"posix": 20, "mixed": 20}
	for _, p := range gen.Profiles() {
		seen, long := map[string]bool{}, 0
		for _, text := range programs(t, p.Name, 1000) {
			seen[text] = true
			if strings.Count(text, "\n") > 70+longer[p.Name] {
				long++
			}
		}
		if len(seen) < 1000-repeats[p.Name] || long > 20 {
			t.Errorf("%s: of 1000 programs, %d are distinct and %d are too long", p.Name, len(seen), long)
		}
	}
}

func TestEveryConstructAppears(t *testing.T) {
	common := `
		nondet\( assert\( assume\( observe\( for.\(int while.\(i do.\{ else switch default: break; continue;
		goto.skip goto.again f0\(-?\d a\[ s\.data << >> /.-\d %.-\d 2147483647 int.u\d+; lp64 ilp32
		(?m)^char (?m)^signed.char (?m)^unsigned.char (?m)^short (?m)^unsigned.short (?m)^unsigned.[nb]
		(?m)^long.[nb] (?m)^unsigned.long.[nb] (?m)^long.long (?m)^unsigned.long.long (?m)^_Bool main\(`
	for profile, patterns := range map[string]string{
		"sequential": common + `
			recurse_\d+\( va_arg memcpy\( memmove\( memset\( strlen\( qsort\( longjmp\( alloca\( int.a\[n\] goto.inside offsetof
			->next->value realloc\( \[2\].=.-?\d+\} small\d+.= nondet\(0,.1\).\?.& <.n\d+;.i\d+\+\+`,
		"default": common + `
			THREAD\(t\d,.0\) THREADS\( instance\(\) INTERRUPT\( \bMUTEX\( CEILING_MUTEX\( INHERIT_MUTEX\(
			MUTEX\(m\[2 lock\(m\[k \block\( unlock\( islocked\( yield\( setpriority\( \bmask\(irq unmask\(irq
			\bmask_all unmask_all atomic_begin atomic_end while.\(1\) if.\(taken
			\block\(m0\);\s+lock\(m1 \block\(m1\);\s+lock\(m0
			realtime interleave grain.access grain.statement --handoff`,
		"pointers": `
			p.=.&x p.=.&own p.=.&a\[ p.=.&s\. p.=.&h \*\*pp cursor\+\+ cursor.-.ring p.==.& \*maybe handler\(
			table\[\d\]\( put\(& =.flip\( left.=.right side-> pun\.half bits\.mid BUSY level.\* malloc\( free\(`,
		"osek": `
			ActivateTask ChainTask Schedule\( GetResource RES_SCHEDULER LINKED INTERNAL SCHEDULE.=.NON ACTIVATION.=.2
			WaitEvent SetEvent CATEGORY.=.1 CATEGORY.=.2 SuspendOSInterrupts DisableAllInterrupts SetRelAlarm
			CancelAlarm ALARMCALLBACK ErrorHook PreTaskHook GetTaskState SCHEDULETABLE`,
		"posix": `
			pthread_create pthread_join pthread_detach pthread_mutex_trylock RECURSIVE ERRORCHECK PRIO_PROTECT
			PRIO_INHERIT pthread_cond_wait sem_wait pthread_rwlock pthread_barrier pthread_spin pthread_once sched_yield
			if.\(started &child i.<.2.-.1 pthread_cancel pthread_exit\(0\);\s+\} __thread \*\(int.\*\)arg.= =.&own ->lock malloc\(
			atomic_compare_exchange __VERIFIER_atomic_begin\(\); pthread_mutex_timedlock m\[1.-.k No.data.races`,
		"arinc653": `
			\bSTART\( \bSTOP\( \bSUSPEND\( RESUME SET_PRIORITY PERIODIC_WAIT TIMED_WAIT LOCK_PREEMPTION WAIT_SEMAPHORE
			WAIT_EVENT SEND_BUFFER READ_BLACKBOARD SAMPLING_MESSAGE QUEUING_MESSAGE RAISE_APPLICATION_ERROR`,
	} {
		all := strings.Join(programs(t, profile, 600), "")
		for pattern := range strings.FieldsSeq(patterns) {
			if !regexp.MustCompile(pattern).MatchString(all) {
				t.Errorf("%s: nothing matches %s", profile, pattern)
			}
		}
	}
}

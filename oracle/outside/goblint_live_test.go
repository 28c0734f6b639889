//go:build goblint

package outside

import (
	"flag"
	"regexp"
	"testing"

	"github.com/soundcheck/soundcheck/oracle"
)

var goblintPrograms = flag.Int("goblint.programs", 100, "how many programs of each profile to give to Goblint")

func TestLiveGoblintHasTheShippedBugs(t *testing.T) {
	confirmShipped(t, Goblint(), plainRun{
		command: []string{"goblint", "--enable", "ana.int.interval"},
		ended:   regexp.MustCompile(`total lines`),
		alarm:   regexp.MustCompile(`\[(Warning|Error)\]\[(Assert|Integer|Race)|\[Unsound\]`),
	})
}

func TestLiveGoblintTakesGeneratedPrograms(t *testing.T) {
	for _, profile := range []string{"posix", "sequential"} {
		fits(t, Goblint(), profile, *goblintPrograms, [][]string{nil})
	}
}

func TestLiveGoblintTakesEachVariation(t *testing.T) {
	tool := Goblint()
	for _, args := range tool.Variations {
		if r := check(t, tool.With(args), racy); r.Verdict != oracle.Sound {
			t.Errorf("%q: %s", args, r.Text())
		}
	}
}

func TestLiveGoblintTakesKeysBarriersAndFallibleLocks(t *testing.T) {
	r := check(t, Goblint(), `// soundcheck: --scheduler interleave --data-model lp64
#include <rt.h>
#include <pthread.h>
pthread_mutex_t m = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
pthread_barrier_t both;
pthread_key_t key;
_Thread_local int own;
int ended;
void destroy(void *value) { ended = 1; }
void *run(void *arg) {
    pthread_setspecific(key, &key);
    observe(pthread_barrier_wait(&both));
    if (pthread_mutex_timedlock(&m, &(struct timespec){1, 0}) == 0) observe(own), pthread_mutex_unlock(&m);
    return 0;
}
int main(void) {
    pthread_t t;
    pthread_key_create(&key, destroy), pthread_barrier_init(&both, 0, 2), pthread_create(&t, 0, run, 0);
    pthread_barrier_wait(&both);
    pthread_mutex_lock(&m);
    observe(pthread_mutex_lock(&m));
    pthread_mutex_unlock(&m), pthread_join(t, 0);
    observe(ended);
}
`)
	if r.Verdict != oracle.Sound {
		t.Error(r.Text())
	}
}

func TestLiveGoblintEndsWhereAGlobalGrowsThroughACall(t *testing.T) {
	r := check(t, Goblint(), `#include <rt.h>
#include <pthread.h>
int g = 1;
void set(int k) { g = k; }
void *run(void *arg) { g = nondet(-2, 1), set(g + 1), observe(g); return 0; }
int main(void) { pthread_t t; pthread_create(&t, 0, run, 0); }
`)
	if r.Verdict != oracle.Sound {
		t.Error(r.Text())
	}
}

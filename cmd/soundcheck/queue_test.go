//go:build nats && unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/soundcheck/soundcheck/oracle/queue"
)

// process is a command that ends with its test.
type process struct {
	*exec.Cmd
	mu     sync.Mutex
	errors bytes.Buffer
	output bytes.Buffer
}

func (p *process) Write(data []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.errors.Write(data)
}

func (p *process) said(text string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return strings.Contains(p.errors.String(), text)
}

func (p *process) kill() {
	_ = syscall.Kill(-p.Process.Pid, syscall.SIGKILL)
	_ = p.Wait()
}

// cluster is a server on a port of its own, and a folder to work in.
type cluster struct {
	testing.TB
	dir, port, url string
	config         string
	server         *process
}

func newCluster(t testing.TB, config string) *cluster {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	c := &cluster{TB: t, dir: t.TempDir(), config: config, url: "nats://" + listener.Addr().String()}
	c.port = c.url[strings.LastIndex(c.url, ":")+1:]
	c.check(listener.Close())
	return c
}

func (c *cluster) check(err error) {
	if c.Helper(); err != nil {
		c.Fatal(err)
	}
}

func (c *cluster) start(args ...string) *process {
	p := &process{Cmd: exec.Command(args[0], args[1:]...)}
	p.Dir, p.Stdout, p.Stderr, p.SysProcAttr, p.WaitDelay = c.dir, &p.output, p, &syscall.SysProcAttr{Setpgid: true}, time.Second
	c.check(p.Start())
	c.Cleanup(func() { _ = syscall.Kill(-p.Process.Pid, syscall.SIGKILL) })
	return p
}

func (c *cluster) until(what string, holds func() bool) {
	c.Helper()
	for began := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > 3*time.Minute {
			c.Fatal("gave up waiting for " + what)
		}
	}
}

const jetStream = "jetstream { store_dir: data }\n"

func (c *cluster) serve() *cluster {
	c.check(os.WriteFile(filepath.Join(c.dir, "server.conf"), []byte(c.config), 0o600))
	c.server = c.start("nats-server", "-c", "server.conf", "-a", "127.0.0.1", "-p", c.port)
	c.until("the server", func() bool { return c.server.said("Server is ready") })
	return c
}

func (c *cluster) spread(args ...string) *process {
	return c.start(append(append([]string{"soundcheck"}, args...), "--queue", c.url)...)
}

// result waits for p, which must exit with the given status.
func (c *cluster) result(p *process, want status) string {
	if c.Helper(); p.Wait() != nil && p.ProcessState == nil || p.ProcessState.ExitCode() != int(want) {
		c.Fatalf("%v: %v\n%s%s", p.Args, p.ProcessState, &p.output, &p.errors)
	}
	return p.output.String()
}

func (c *cluster) local(want status, args ...string) string {
	return c.result(c.start(append([]string{"soundcheck"}, args...)...), want)
}

func (c *cluster) connect() (*nats.Conn, jetstream.JetStream) {
	conn, err := nats.Connect(c.url, nats.MaxReconnects(-1), nats.ReconnectWait(50*time.Millisecond))
	c.check(err)
	c.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	c.check(err)
	return conn, js
}

// streams gives the number of messages in each stream.
func (c *cluster) streams(js jetstream.JetStream) map[string]uint64 {
	ctx, cancel := context.WithTimeout(c.Context(), time.Second)
	defer cancel()
	all := map[string]uint64{}
	for info := range js.ListStreams(ctx).Info() {
		all[info.Config.Name] = info.State.Msgs
	}
	return all
}

// results waits until a campaign has at least n, and returns its id.
func (c *cluster) results(js jetstream.JetStream, n uint64) (id string) {
	c.until("results", func() bool {
		for name, count := range c.streams(js) {
			if job, ok := strings.CutPrefix(name, "SOUNDCHECK_"); ok && count >= n {
				id = job
			}
		}
		return id != ""
	})
	return id
}

func TestQueueRecipe(t *testing.T) {
	page, err := os.ReadFile("../../docs/queue.md")
	c := newCluster(t, "")
	c.check(err)
	lines := strings.Split(strings.ReplaceAll(string(regexp.MustCompile("(?s)```sh\n(.*?)\n```").FindSubmatch(page)[1]), "4222", c.port), "\n")
	server := c.start("sh", "-c", strings.TrimSuffix(lines[0], "&"))
	c.until("the server", func() bool { return server.said("Server is ready") })
	c.start("sh", "-c", strings.TrimSuffix(lines[1], "&"))
	if out := c.result(c.start("sh", "-c", lines[2]), nothingFound); len(lines) != 3 || !strings.HasPrefix(out, "200 programs") {
		t.Error(out)
	}
}

// Every result of a reduction is larger than this server's payload limit.
func TestQueueSurvivesKills(t *testing.T) {
	c := newCluster(t, jetStream+"max_payload: 1500\n").serve()
	_, js := c.connect()
	campaign := strings.Fields("fuzz --analyzer priority-as-printed --seed 1 --programs 300 --json")
	want := c.local(found, campaign...)
	c.check(os.RemoveAll(filepath.Join(c.dir, defaultCorpus)))

	worker, coordinator := c.spread("worker"), c.spread(campaign...)
	c.results(js, 2)
	worker.kill()
	c.spread("worker", "--workers", "1")
	c.results(js, 6)
	coordinator.kill()
	coordinator = c.spread(campaign...)
	c.results(js, 12)
	c.server.kill()
	c.serve().spread("worker", "--workers", "1")
	other := c.spread("fuzz", "--analyzer", "priority", "--seed", "2", "--programs", "60", "--json")
	if got := c.result(coordinator, found); got != want || !coordinator.said("lost the queue") {
		t.Errorf("local:\n%s\nspread:\n%s%s", want, got, &coordinator.errors)
	}
	if got := c.result(other, nothingFound); got != c.local(nothingFound, other.Args[1:len(other.Args)-2]...) {
		t.Errorf("a second campaign gives %s", got)
	}
	if left := c.streams(js); len(left) != 1 || left["SOUNDCHECK"] != 0 {
		t.Errorf("left on the server: %v", left)
	}
}

func TestQueueSetsAsideAProgramThatKillsWorkers(t *testing.T) {
	c := newCluster(t, jetStream).serve()
	// The first program that it sees is deadly from then on. The others outlast a lease.
	tool := []string{"--analyzer-timeout", "1m", "--analyzer-cmd",
		`[ -f deadly ] || cp {} deadly; cmp -s {} deadly && kill -9 $PPID && exit; echo >>runs; sleep 12; soundcheck analyze --json {}`}
	c.start(append([]string{"sh", "-c", `while :; do soundcheck worker --workers 1 "$@"; done`, "sh", "--queue", c.url}, tool...)...)
	var summary struct {
		Programs, Failed int
		Bugs             []struct{ Signature, Path string }
	}
	c.check(json.Unmarshal([]byte(c.result(c.spread(append(strings.Fields("fuzz --profile default --seed 1 --programs 2 --json"), tool...)...), incomplete)), &summary))
	runs, _ := os.ReadFile(filepath.Join(c.dir, "runs"))
	if summary.Programs != 2 || summary.Failed != 1 || len(runs) != 1 || !strings.HasPrefix(summary.Bugs[0].Signature, "set aside") || summary.Bugs[0].Path == "" {
		t.Errorf("%+v after %d runs", summary, len(runs))
	}
}

func TestQueueDoesNotCountACleanStop(t *testing.T) {
	c := newCluster(t, jetStream).serve()
	tool := []string{"--analyzer-timeout", "1m", "--analyzer-cmd", `echo >>runs; [ -f go ] || sleep 50; soundcheck analyze --json {}`}
	coordinator := c.spread(append(strings.Fields("fuzz --profile default --seed 1 --programs 1"), tool...)...)
	for stops := range 6 {
		worker := c.spread(append([]string{"worker"}, tool...)...)
		c.until("the analyzer", func() bool {
			runs, _ := os.ReadFile(filepath.Join(c.dir, "runs"))
			return len(runs) > stops || worker.said("set aside")
		})
		c.check(worker.Process.Signal(syscall.SIGTERM))
		if out := c.result(worker, nothingFound); !strings.Contains(out, " 0 set aside") {
			t.Fatalf("after %d stops: %s", stops, out)
		}
	}
	c.check(os.WriteFile(filepath.Join(c.dir, "go"), nil, 0o600))
	c.spread(append([]string{"worker"}, tool...)...)
	if out := c.result(coordinator, nothingFound); !strings.Contains(out, "0 bugs") {
		t.Error(out)
	}
}

func TestQueueSpreadsReplayAndConform(t *testing.T) {
	c := newCluster(t, jetStream).serve()
	c.spread("worker")
	c.local(found, "fuzz", "--analyzer", "priority-as-printed", "--seed", "1", "--programs", "10")
	for analyzer, want := range map[string]status{"priority": nothingFound, "priority-as-printed": found} {
		replay := []string{"corpus", "replay", "--json", "--analyzer", analyzer}
		if got := c.result(c.spread(replay...), want); got != c.local(want, replay...) {
			t.Errorf("spread replay: %s", got)
		}
	}
	conform := []string{"conform", "--seed", "1", "--programs", "3", "--json", "--runner", "echo @sc idle"}
	coordinator := c.spread(conform...)
	c.until("the warning", func() bool { return coordinator.said("a worker has other flags") })
	c.spread("worker", "--runner", "echo @sc idle")
	if got := c.result(coordinator, found); got != c.local(found, conform...) {
		t.Errorf("spread conform: %s", got)
	}
}

func TestQueueSetsAsideMalformedMessages(t *testing.T) {
	c := newCluster(t, jetStream).serve()
	conn, js := c.connect()
	tasks, err := conn.SubscribeSync("soundcheck.work.>")
	c.check(err)
	coordinator := c.spread("fuzz", "--seed", "1", "--programs", "5")
	task, err := tasks.NextMsg(time.Minute)
	c.check(err)
	results := "soundcheck.result." + c.results(js, 0)
	for _, msg := range []*nats.Msg{
		{Subject: task.Subject, Data: []byte("nonsense")}, {Subject: results, Data: []byte("nonsense")},
		{Subject: results, Header: nats.Header{"Soundcheck-Key": task.Header["Soundcheck-Key"]}, Data: []byte("[]")},
	} {
		_, err := js.PublishMsg(t.Context(), msg)
		c.check(err)
	}
	c.check(conn.Publish("soundcheck.presence", []byte(`{"id":"a","version":"v0.0.1","group":"other","slots":1}`)))
	c.until("the warnings", func() bool {
		return coordinator.said(`has version "v0.0.1"`) && coordinator.said("does not answer its task")
	})
	worker := c.spread("worker")
	if out := c.result(coordinator, nothingFound); !strings.HasPrefix(out, "5 programs") || !coordinator.said("2 malformed results set aside") {
		t.Errorf("%s%s", out, &coordinator.errors)
	}
	c.check(worker.Process.Signal(os.Interrupt))
	if out := c.result(worker, nothingFound); !strings.Contains(out, "1 set aside") {
		t.Error(out)
	}
}

func TestQueueNamesWhyItCannotConnect(t *testing.T) {
	refused := func(c *cluster, want string) {
		c.url = strings.Replace(c.url, "//", "//me:wrong-secret@", 1)
		p := c.spread("fuzz", "--programs", "1")
		if c.result(p, badInput); !p.said(want) || p.said("secret") {
			t.Errorf("want %q, got %s", want, &p.errors)
		}
	}
	refused(newCluster(t, ""), "no server answers there")
	refused(newCluster(t, "").serve(), "has no JetStream")
	guarded := jetStream + "authorization { user: me, password: right-secret }\n"
	refused(newCluster(t, guarded).serve(), "refused the credentials")

	c, tool := newCluster(t, guarded).serve(), `test -z "$NATS_PASSWORD" && soundcheck analyze --json {}`
	t.Setenv("NATS_USER", "me")
	t.Setenv("NATS_PASSWORD", "right-secret")
	c.spread("worker", "--analyzer-cmd", tool)
	c.result(c.spread("fuzz", "--seed", "1", "--programs", "2", "--analyzer-cmd", tool), nothingFound)
}

// BenchmarkQueueWorkers reports the rate of 32 workers as a share of 32 times that
// of one. Each does 8 programs, with a stand-in analyzer that sleeps for 2 seconds.
func BenchmarkQueueWorkers(b *testing.B) {
	const tool = `sleep 2; echo '{"format":1,"complete":false,"reasons":["a stand-in"]}'`
	seconds := func(workers int) float64 {
		c := newCluster(b, jetStream).serve()
		for range workers {
			defer c.spread("worker", "--workers", "1", "--analyzer-cmd", tool).kill()
		}
		time.Sleep(3 * time.Second) // for them to connect
		began := time.Now()
		c.result(c.spread("fuzz", "--profile", "default", "--seed", "1", "--programs", fmt.Sprint(8*workers), "--analyzer-cmd", tool), incomplete)
		return time.Since(began).Seconds()
	}
	for b.Loop() {
		b.ReportMetric(100*seconds(1)/seconds(32), "%-of-linear")
	}
}

// BenchmarkQueueTask reports what the server and the coordinator spend on a task
// and its result, when a worker takes no time.
func BenchmarkQueueTask(b *testing.B) {
	c := newCluster(b, jetStream).serve()
	q, err := queue.Dial(b.Context(), queue.Server{URL: c.url}, queue.Identity{})
	c.check(err)
	defer q.Close()
	go func() {
		_, _ = q.Work(b.Context(), 32, func(context.Context, []byte) ([]byte, error) { return make([]byte, 1000), nil })
	}()
	job, err := q.Open(b.Context(), "benchmark")
	c.check(err)
	c.until("the worker", func() bool { return job.Workers() > 0 })
	_, js := c.connect()
	_, err = js.CreateStream(b.Context(), jetstream.StreamConfig{Name: "plain"})
	c.check(err)
	const tasks = 5000
	for round := 0; b.Loop(); round++ {
		began := time.Now()
		for range tasks {
			_, err := js.Publish(b.Context(), "plain", make([]byte, 200))
			c.check(err)
		}
		b.ReportMetric(float64(time.Since(began).Microseconds())/tasks, "µs/message")
		began = time.Now()
		var waits []func() error
		for i := range tasks {
			waits = append(waits, job.Submit(b.Context(), fmt.Appendf(nil, "%100d%100d", round, i), func([]byte) error { return nil }))
		}
		for _, wait := range waits {
			c.check(wait())
		}
		b.ReportMetric(float64(time.Since(began).Microseconds())/tasks, "µs/task")
	}
}

package tests

import (
	"bytes"
	"flag"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/cutprice/cutprice/internal/testkit"
)

var kills = flag.Int("kills", 1, "the number of random moments at which each part of a cluster is killed")

// asServer makes the test binary a NATS server on that port of the loopback interface.
const asServer = "TEST_AS_NATS_SERVER"

func serveNATS(port string) {
	number, _ := strconv.Atoi(port)
	s, err := server.NewServer(&server.Options{Host: "127.0.0.1", Port: number, JetStream: true, StoreDir: "store", NoSigs: true})
	if err != nil {
		panic(err)
	}
	s.Start()
	s.WaitForShutdown()
}

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

// transcript gathers what several processes say.
type transcript struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (l *transcript) Write(text []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.Write(text)
}

func (l *transcript) String() string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.String()
}

// background is a process that is killed at the end of the test.
type background struct {
	*invocation
	ended chan struct{}
}

func (s *shell) start(log *transcript, environment []string, arguments ...string) *background {
	b := &background{invocation: s.command(arguments...), ended: make(chan struct{})}
	b.Stderr, b.Env = log, slices.Concat(b.Env, environment)
	s.must(b.Start())
	go func() {
		_ = b.Wait()
		close(b.ended)
	}()
	s.Cleanup(b.kill)
	return b
}

func (b *background) kill() {
	_ = b.Process.Kill()
	<-b.ended
}

func (b *background) hasEnded() bool {
	select {
	case <-b.ended:
		return true
	default:
		return false
	}
}

// await waits until the log has a text that often.
func (s *shell) await(log *transcript, text string, count int) {
	s.Helper()
	for patience := time.Now().Add(3 * time.Minute); strings.Count(log.String(), text) < count; time.Sleep(2 * time.Millisecond) {
		if time.Now().After(patience) {
			s.Fatalf("%q has not come %d times in\n%s", text, count, withoutNodes(log))
		}
	}
}

func withoutNodes(log *transcript) string {
	return strings.Join(slices.DeleteFunc(strings.Split(log.String(), "\n"), func(line string) bool { return strings.Contains(line, " s  node ") }), "\n")
}

// manyNodes is a solve that must find its own solutions, in a tree of some size with pools and eliminated arcs.
var manyNodes = strings.Fields("solve tree.vrp --json --threads 1 --time-limit 5m --set placement=linked --set pipeline=[branch-cut-and-price] --set separators=[] " +
	"--set engine.enumeration_paths=200 --set engine.mip_paths=0 --set engine.probed_candidates=1")

// tree is a generated instance with its optimum, and about the nodes that manyNodes needs for it.
type tree struct {
	file    string
	optimum float64
	nodes   int
}

var smallTree, largerTree = tree{"tree-16.vrp", 4462, 30}, tree{"tree-22.vrp", 4958, 90}

func testdata(t *testing.T, name string) []byte {
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func shellWithTree(t *testing.T, instance tree) *shell {
	s := newShell(t)
	s.write("tree.vrp", string(testdata(t, instance.file)))
	return s
}

func TestAClusterSurvivesTheDeathOfAnyPart(t *testing.T) {
	t.Parallel()
	instance := smallTree
	if *kills > 1 {
		instance = largerTree
	}
	for v, victim := range []string{"worker", "server", "coordinator"} {
		for seed := range *kills {
			t.Run(fmt.Sprint(victim, seed), func(t *testing.T) {
				t.Parallel()
				random := testkit.Seeded(100*seed + v)
				nodes, delay := random.IntN(2*instance.nodes/3), time.Duration(random.IntN(10_000))*time.Microsecond
				// A search that has ended too soon is repeated with an earlier kill.
				for ; !solveWithDeath(shellWithTree(t, instance), victim, seed%2 == 0, nodes, delay, instance.optimum); nodes /= 2 {
					if nodes == 0 {
						t.Fatal("the solve always ends before the kill")
					}
				}
			})
		}
	}
}

// solveWithDeath kills a part of a cluster after some nodes, and starts it again unless it is a worker.
func solveWithDeath(s *shell, victim string, embedded bool, nodes int, delay time.Duration, optimum float64) (killed bool) {
	log, port := &transcript{}, freePort(s.T)
	url := "nats://127.0.0.1:" + port
	where := []string{"--cluster", url}
	solve := slices.Concat(manyNodes, []string{"--workers-only", "--checkpoint", "state", "--checkpoint-interval", "20ms"})
	if *kills > 1 {
		solve = append(solve, "--set", "placement=process")
	}
	starts := map[string]func() *background{
		"worker": func() *background {
			return s.start(log, nil, "worker", "--cluster", url, "--threads", "1", "--verbose")
		},
		"server": func() *background { return s.start(log, []string{asServer + "=" + port}) },
		"coordinator": func() *background {
			return s.start(log, nil, slices.Concat(solve, where)...)
		},
	}
	parts := map[string]*background{"worker": starts["worker"]()}
	if embedded && victim != "server" {
		where = []string{"--cluster", "embedded", "--cluster-listen", "127.0.0.1:" + port}
	} else {
		parts["server"] = starts["server"]()
	}
	starts["worker"]()
	parts["coordinator"] = starts["coordinator"]()
	s.await(log, "workers join with", 1)
	for !parts["coordinator"].hasEnded() && strings.Count(log.String(), " is done;") < nodes {
		time.Sleep(2 * time.Millisecond)
	}
	time.Sleep(delay)
	if killed = !parts["coordinator"].hasEnded(); killed {
		if parts[victim].kill(); victim != "worker" {
			parts[victim] = starts[victim]()
		}
	}
	<-parts["coordinator"].ended
	output := parts["coordinator"].stdout.String()
	if want := fmt.Sprintf(`"status":"optimal","objective":%v,"bound":%[1]v,`, optimum); !strings.Contains(output, want) {
		s.Fatalf("after a kill at node %d the result is %s\n%s", nodes, output, withoutNodes(log))
	}
	s.Logf("after a kill at node %d:\n%s", nodes, withoutNodes(log))
	return killed
}

func TestABenchIsSpreadAndKeepsItsSecrets(t *testing.T) {
	s, log, port := shellWithLine(t), &transcript{}, freePort(t)
	const secret = "open-sesame"
	s.write("token", secret+"\n")
	s.write("fleet.yaml", "pipeline: [branch-cut-and-price]\n")
	s.write("known.csv", "file,value,proven,options\nline.vrp,80,true,vehicles=3\n")
	coordinator := s.start(log, []string{"CUTPRICE_CLUSTER_TOKEN=" + secret}, "bench", "line.vrp", "--known", "known.csv", "--config", "fleet.yaml", "--repeats", "2",
		"--cluster", "embedded", "--cluster-listen", "127.0.0.1:"+port, "--workers-only", "-o", "runs.csv")
	s.await(log, "workers join with", 1)
	// The worker has none of the coordinator's files.
	elsewhere := newShell(t)
	intruder := elsewhere.start(log, nil, "worker", "--cluster", "nats://me:guess-1234@127.0.0.1:"+port)
	if <-intruder.ended; intruder.ProcessState.ExitCode() != 2 || !strings.Contains(log.String(), "has refused the credentials") {
		t.Errorf("a worker with other credentials has ended with %v", intruder.ProcessState)
	}
	worker := elsewhere.start(log, nil, "worker", "--cluster", "nats://127.0.0.1:"+port, "--cluster-token-file", filepath.Join(s.folder, "token"))
	<-coordinator.ended
	s.must(worker.Process.Signal(syscall.SIGTERM))
	<-worker.ended
	all := log.String() + coordinator.stdout.String() + s.read("runs.csv")
	if !coordinator.ProcessState.Success() || !worker.ProcessState.Success() || strings.Count(s.read("runs.csv"), ",optimal,80,") != 2 ||
		strings.Contains(all, secret) || strings.Contains(all, "guess-1234") {
		t.Errorf("the coordinator has ended with %v, and the worker with %v:\n%s", coordinator.ProcessState, worker.ProcessState, all)
	}
	if left, _ := os.ReadDir(s.temporary); len(left) > 0 {
		t.Errorf("%v was left in the folder for temporary files", left)
	}
}

func TestBadClusterFlagsExitWith2(t *testing.T) {
	s := shellWithLine(t)
	for says, arguments := range map[string]string{
		"needs credentials":        "solve line.vrp --cluster embedded --cluster-listen 0.0.0.0:0",
		"need --cluster":           "solve line.vrp --workers-only",
		"write nats://HOST":        "solve line.vrp --cluster elsewhere",
		"needs --cluster with the": "worker",
	} {
		s.expect(2, says, strings.Fields(arguments)...)
	}
}

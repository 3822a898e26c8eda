package remote

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/remote/internal/wire"
)

const (
	maxDeaths    = 3
	startTimeout = 20 * time.Second
)

// process is an executable that is started when it is first needed, and again after it has died.
type process struct {
	path        string
	environment []string

	mutex   sync.Mutex
	current *life
	deaths  int
	// ended is why the process will not be started again.
	ended error
}

// life is one run of a process.
type life struct {
	// started is closed once failure, or plugins and pid, are set.
	started chan struct{}
	failure error
	plugins wire.PluginsClient
	pid     int

	abort   context.CancelFunc
	client  *plugin.Client
	sockets string
	stderr  tail

	// model is the last that the process was sent.
	loading sync.Mutex
	model   *model.Model
}

// alive returns the running process.
func (p *process) alive(ctx context.Context) (*life, error) {
	p.mutex.Lock()
	if p.current == nil && p.ended == nil {
		p.current = p.launch()
	}
	current, ended := p.current, p.ended
	p.mutex.Unlock()
	if ended != nil {
		return nil, ended
	}
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-current.started:
	}
	if current.failure == nil {
		return current, nil
	}
	if err := p.bury(current); err != nil {
		return nil, err
	}
	return p.alive(ctx)
}

func (p *process) launch() *life {
	ctx, abort := context.WithCancel(context.Background())
	l := &life{started: make(chan struct{}), abort: abort}
	go func() {
		defer close(l.started)
		l.failure = l.start(exec.CommandContext(ctx, p.path), p.environment)
	}()
	return l
}

func (l *life) start(command *exec.Cmd, environment []string) (err error) {
	// A folder of its own keeps other users away from the socket, whose path must be short.
	const longestParent = 50
	parent := os.TempDir()
	if len(parent) > longestParent {
		parent = "/tmp"
	}
	if l.sockets, err = os.MkdirTemp(parent, "cutprice-"); err != nil {
		return err
	}
	command.Env = append(append(os.Environ(), environment...), fmt.Sprint(hostVariable, "=", os.Getpid()), plugin.EnvUnixSocketDir+"="+l.sockets)
	// In a group of its own the plugin does not get the terminal's Ctrl-C, after which the host still needs it.
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
	l.client = plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig: handshake, Plugins: plugin.PluginSet{service: &adapter{}}, Cmd: command, SkipHostEnv: true,
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC}, StartTimeout: startTimeout,
		Logger: hclog.NewNullLogger(), Stderr: &l.stderr, SyncStderr: &l.stderr,
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
			grpc.WithStaticStreamWindowSize(windowSize), grpc.WithStaticConnWindowSize(windowSize),
			grpc.WithReadBufferSize(bufferSize), grpc.WithWriteBufferSize(bufferSize),
		},
	})
	protocol, err := l.client.Client()
	if err != nil {
		return err
	}
	dispensed, err := protocol.Dispense(service)
	if err == nil {
		l.plugins, l.pid = dispensed.(wire.PluginsClient), command.Process.Pid
	}
	return err
}

// end kills the process. Plugins hold nothing that the host does not, so there is nothing to wait for.
func (l *life) end() {
	l.abort()
	<-l.started
	if l.client != nil {
		l.client.Kill()
	}
	if l.sockets != "" {
		_ = os.RemoveAll(l.sockets)
	}
}

// bury records a death, once however many components notice it. It returns an error if it was one too many.
func (p *process) bury(dead *life) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if dead != p.current {
		return p.ended
	}
	dead.end()
	if p.current, p.deaths = nil, p.deaths+1; p.deaths == maxDeaths {
		p.ended = fmt.Errorf("its process died %d times", maxDeaths)
		if dead.failure != nil {
			p.ended = fmt.Errorf("%s does not start: %w", p.path, dead.failure)
		}
		if output := dead.stderr.String(); output != "" {
			p.ended = fmt.Errorf("%w; it last wrote:\n%s", p.ended, output)
		}
	}
	return p.ended
}

func (p *process) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.current != nil {
		p.current.end()
	}
	p.current, p.ended = nil, errors.New("the host is closed")
}

// pid returns the id of the running process, or zero.
func (p *process) pid() int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.current != nil {
		select {
		case <-p.current.started:
			return p.current.pid
		default:
		}
	}
	return 0
}

func isAlive(pid int) bool { return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }

// tail keeps the end of what is written to it.
type tail struct {
	mutex sync.Mutex
	text  []byte
}

func (t *tail) Write(more []byte) (int, error) {
	const kept = 4000
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.text = append(t.text, more...)
	t.text = t.text[max(0, len(t.text)-kept):]
	return len(more), nil
}

func (t *tail) String() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return strings.TrimSpace(string(t.text))
}

package remote

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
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

// errExited is the one failure to start that another try may mend: the process may have been killed.
var errExited = errors.New("it ended before it served any plugin")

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
	output  tail

	// model is the one that the process's components share.
	loading sync.Mutex
	model   *model.Model
	// unsure says that a change of it has failed, and may yet take effect if it was only abandoned. Each Load then brings its own.
	unsure bool
}

func (l *life) start(command *exec.Cmd, environment []string, timeout time.Duration) (err error) {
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
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC}, StartTimeout: timeout,
		Logger: hclog.NewNullLogger(), Stderr: &l.output, SyncStderr: &l.output, SyncStdout: &l.output,
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
			grpc.WithStaticStreamWindowSize(windowSize), grpc.WithStaticConnWindowSize(windowSize),
			grpc.WithReadBufferSize(bufferSize), grpc.WithWriteBufferSize(bufferSize),
		},
	})
	protocol, err := l.client.Client()
	if err != nil {
		return plainly(err, timeout)
	}
	dispensed, err := protocol.Dispense(service)
	if err == nil {
		l.plugins, l.pid = dispensed.(wire.PluginsClient), command.Process.Pid
	}
	return err
}

var (
	strayLine    = regexp.MustCompile(`Unrecognized remote plugin message: (.*)`)
	otherVersion = regexp.MustCompile(`(?i)incompatible API version with plugin. Plugin version: (\d+)`)
)

// plainly rewords go-plugin's failures to start, which come only as text.
func plainly(err error, timeout time.Duration) error {
	text := err.Error()
	if strings.Contains(text, "Failed to read any lines") || strings.Contains(text, "plugin exited before") {
		return errExited
	}
	if match := strayLine.FindStringSubmatch(text); match != nil {
		return fmt.Errorf("it printed %.200q to standard output, where the handshake must come first; print to standard error", match[1])
	}
	if match := otherVersion.FindStringSubmatch(text); match != nil {
		return fmt.Errorf("it speaks version %s of the protocol, and this cutprice version %d", match[1], handshake.ProtocolVersion)
	}
	if strings.Contains(text, "timeout while waiting") {
		return fmt.Errorf("it hangs: no handshake came within %v (--plugin-idle)", timeout)
	}
	return err
}

// end kills the process. Plugins hold nothing that the host does not, so there is nothing to wait for.
func (l *life) end() {
	const longestWait = time.Second
	l.abort()
	gone := make(chan struct{})
	go func() {
		defer close(gone)
		if <-l.started; l.client != nil {
			l.client.Kill()
		}
	}()
	// A descendant that has left the process group can keep the pipes open.
	select {
	case <-gone:
	case <-time.After(longestWait):
	}
	if l.hasStarted() && l.sockets != "" {
		_ = os.RemoveAll(l.sockets)
	}
}

func (l *life) hasStarted() bool {
	select {
	case <-l.started:
		return true
	default:
		return false
	}
}

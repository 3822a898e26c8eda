package remote

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"sync"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/remote/internal/wire"
)

// Executable is a program that serves plugins.
type Executable struct {
	Path string
	// Outside says that it is not the host's own program, so that its calls are watched.
	Outside bool
	// Admit, if set, is asked before each start.
	Admit func() error
}

// Host owns plugin processes. The plugins of one executable share a process, except those that are isolated.
// The zero value is ready to use.
type Host struct {
	// Environment is added to that of each process.
	Environment []string
	Patience    Patience

	mutex     sync.Mutex
	processes map[processKey]*process
	stalls    []string
	closed    bool
}

type processKey struct{ path, isolated string }

func (h *Host) process(executable Executable, isolated string) *process {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.processes == nil {
		h.processes = map[processKey]*process{}
	}
	key := processKey{executable.Path, isolated}
	if h.processes[key] == nil {
		h.processes[key] = &process{host: h, executable: executable}
		if h.closed {
			h.processes[key].close()
		}
	}
	return h.processes[key]
}

func (h *Host) all() []*process {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return slices.Collect(maps.Values(h.processes))
}

// Describe starts an executable and lists its plugins, but for those of kinds that this version does not know.
func (h *Host) Describe(ctx context.Context, executable Executable) ([]component.Description, error) {
	p := h.process(executable, "")
	life, err := p.alive(ctx)
	if err != nil {
		return nil, err
	}
	watched, done := p.watch(ctx, life, "Describe")
	defer done()
	message, err := life.plugins.Describe(watched, &wire.Nothing{})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		if cause := context.Cause(watched); errors.Is(cause, errHangs) {
			err = cause
		}
		return nil, p.bury(life, fmt.Errorf("%s does not describe itself: %w", executable.Path, err), true)
	}
	var all catalog
	convert(reflect.ValueOf(&all).Elem(), reflect.ValueOf(message))
	return slices.DeleteFunc(all.Plugins, func(d component.Description) bool { return proxyFor(d.Kind, nil) == nil }), nil
}

// Open returns a component that implements its plugin's contract and [io.Closer]. Its process starts with its first call.
func (h *Host) Open(executable Executable, plugin component.Description, settings []byte) any {
	isolated := ""
	if plugin.Isolated {
		isolated = string(plugin.Kind) + " " + plugin.Name
	}
	return proxyFor(plugin.Kind, &channel{process: h.process(executable, isolated), opening: opening{Kind: plugin.Kind, Name: plugin.Name, Settings: settings}})
}

// PIDs lists the running processes.
func (h *Host) PIDs() (pids []int) {
	for _, p := range h.all() {
		if l := p.running(); l != nil && l.hasStarted() && l.pid != 0 {
			pids = append(pids, l.pid)
		}
	}
	return pids
}

// Output returns, under its path, the end of what each running outside executable has written.
func (h *Host) Output() (texts []string) {
	// What a process wrote before its last answer may still be in the pipe.
	const inFlight = 100 * time.Millisecond
	wait := sync.OnceFunc(func() { time.Sleep(inFlight) })
	for _, p := range h.all() {
		if l := p.running(); l != nil && p.executable.Outside {
			if wait(); l.output.String() != "" {
				texts = append(texts, fmt.Sprintf("%s last wrote:\n%s", p.executable.Path, &l.output))
			}
		}
	}
	slices.Sort(texts)
	return texts
}

// Stalls names the long calls to outside plugins that the end of a context has cut short since it was last asked.
func (h *Host) Stalls() (stalls []string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	stalls, h.stalls = h.stalls, nil
	return stalls
}

func (h *Host) noteStall(text string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.stalls = append(h.stalls, text)
}

// Close ends all processes.
func (h *Host) Close() {
	h.mutex.Lock()
	h.closed = true
	h.mutex.Unlock()
	var closing sync.WaitGroup
	for _, p := range h.all() {
		closing.Go(p.close)
	}
	closing.Wait()
}

package remote

import (
	"context"
	"fmt"
	"reflect"
	"sync"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/remote/internal/wire"
)

// Host owns plugin processes. The plugins of one executable share a process, except those that are isolated.
// The zero value is ready to use.
type Host struct {
	// Environment is added to that of each process.
	Environment []string

	mutex     sync.Mutex
	processes map[processKey]*process
}

type processKey struct{ path, isolated string }

func (h *Host) process(key processKey) *process {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.processes == nil {
		h.processes = map[processKey]*process{}
	}
	if h.processes[key] == nil {
		h.processes[key] = &process{path: key.path, environment: h.Environment}
	}
	return h.processes[key]
}

// Describe starts an executable and lists its plugins, but for those of kinds that this version does not know.
func (h *Host) Describe(ctx context.Context, path string) ([]component.Description, error) {
	life, err := h.process(processKey{path: path}).alive(ctx)
	if err != nil {
		return nil, err
	}
	message, err := life.plugins.Describe(ctx, &wire.Nothing{})
	if err != nil {
		return nil, fmt.Errorf("%s does not describe itself: %w", path, err)
	}
	var all catalog
	convert(reflect.ValueOf(&all).Elem(), reflect.ValueOf(message))
	var known []component.Description
	for _, description := range all.Plugins {
		if proxyFor(description.Kind, nil) != nil {
			known = append(known, description)
		}
	}
	return known, nil
}

// Open returns a component that implements its plugin's contract. Its process starts with its first call.
func (h *Host) Open(path string, plugin component.Description, settings []byte) any {
	key := processKey{path: path}
	if plugin.Isolated {
		key.isolated = string(plugin.Kind) + " " + plugin.Name
	}
	return proxyFor(plugin.Kind, &channel{process: h.process(key), opening: opening{Kind: plugin.Kind, Name: plugin.Name, Settings: settings}})
}

// PIDs lists the running processes.
func (h *Host) PIDs() []int {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	var pids []int
	for _, p := range h.processes {
		if pid := p.pid(); pid != 0 {
			pids = append(pids, pid)
		}
	}
	return pids
}

// Close ends all processes.
func (h *Host) Close() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	var closing sync.WaitGroup
	for _, p := range h.processes {
		closing.Go(p.close)
	}
	closing.Wait()
}

package pipeline

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/remote"
)

// memory watches this process and the plugins of some hosts.
type memory struct {
	// largestPool is the number of paths that is worth keeping even when memory is short.
	largestPool int

	mutex sync.Mutex
	hosts []*remote.Host
	short bool
	// economise, if set, is called when memory gets short.
	economise func()
}

func newMemory(host *remote.Host) *memory {
	return &memory{largestPool: 20_000, hosts: []*remote.Host{host}}
}

func (m *memory) include(host *remote.Host) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.hosts = append(m.hosts, host)
}

func (m *memory) exclude(host *remote.Host) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.hosts = slices.DeleteFunc(m.hosts, func(other *remote.Host) bool { return other == host })
}

// whenShort replaces what is done when memory gets short, and does it if it is.
func (m *memory) whenShort(economise func()) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.economise = economise; m.short && economise != nil {
		economise()
	}
}

func (m *memory) setShort(short bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if short && !m.short && m.economise != nil {
		m.economise()
	}
	m.short = short
}

func (m *memory) total() (total int64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	pids := []int{os.Getpid()}
	for _, host := range m.hosts {
		pids = append(pids, host.PIDs()...)
	}
	for _, pid := range pids {
		// A plugin that has just died holds nothing.
		bytes, _ := residentBytes(pid)
		total += bytes
	}
	return total
}

// restrainPlugins makes the plugins that start from now on collect their garbage before it can reach the limit, if they
// are written in Go.
func (s *Solver) restrainPlugins(limit int64) {
	const variable, share = "GOMEMLIMIT", 0.6
	if os.Getenv(variable) == "" {
		s.host.Environment = append(slices.Clip(s.host.Environment), fmt.Sprint(variable, "=", int64(share*float64(limit))))
	}
}

// watch economises once all processes together come near the limit, and stops the job once they hold more.
func (m *memory) watch(ctx context.Context, limit int64, stop context.CancelCauseFunc) {
	const (
		near = 0.7
		// Collecting garbage then takes at most a tenth of the time.
		restPerCollection = 10
	)
	if _, err := residentBytes(os.Getpid()); err != nil {
		stop(component.BadInput("a memory limit needs Linux's /proc: %v", err))
	}
	ticker := time.NewTicker(20 * time.Millisecond)
	defer ticker.Stop()
	defer m.setShort(false)
	for nextCollection := time.Now(); ctx.Err() == nil; {
		total := m.total()
		if total > limit {
			stop(memoryLimit)
		} else if start := time.Now(); float64(total) > near*float64(limit) && start.After(nextCollection) {
			m.setShort(true)
			debug.FreeOSMemory()
			nextCollection = time.Now().Add(max(time.Second/2, restPerCollection*time.Since(start)))
		}
		select {
		case <-ticker.C:
		case <-ctx.Done():
		}
	}
}

func residentBytes(pid int) (int64, error) {
	content, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	var size, resident int64
	if err == nil {
		_, err = fmt.Sscan(string(content), &size, &resident)
	}
	return resident * int64(os.Getpagesize()), err
}

// Package profile writes the CPU and heap profiles of a process, for `go tool pprof`.
package profile

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"runtime/pprof"
	"sync"
	"time"
)

// Variable is set in the environment to the folder in which the plugins' processes leave their profiles.
const Variable = "CUTPRICE_PLUGIN_PROFILE"

// Start profiles the process into NAME-PID.cpu.pprof and NAME-PID.heap.pprof, which are whole once stop has returned.
func Start(folder, name string) (stop func() error, err error) {
	prefix := filepath.Join(folder, fmt.Sprintf("%s-%d", name, os.Getpid()))
	cpu, err := os.Create(prefix + ".cpu.pprof")
	if err != nil {
		return nil, err
	}
	if err := pprof.StartCPUProfile(cpu); err != nil {
		return nil, errors.Join(err, cpu.Close())
	}
	done, heap := make(chan struct{}), make(chan []byte)
	go func() { heap <- peakHeap(done) }()
	return sync.OnceValue(func() error {
		pprof.StopCPUProfile()
		close(done)
		return errors.Join(cpu.Close(), os.WriteFile(prefix+".heap.pprof", <-heap, 0o666))
	}), nil
}

// peakHeap returns the profile of about the largest live heap: at the end, a solve has freed all that mattered.
func peakHeap(done <-chan struct{}) []byte {
	const period, growth = 200 * time.Millisecond, 1.1
	var profile bytes.Buffer
	live, peak := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}, -1.0
	ticks := time.NewTicker(period)
	defer ticks.Stop()
	for last := false; !last; {
		select {
		case <-done:
			last = true
			runtime.GC()
		case <-ticks.C:
		}
		if metrics.Read(live); float64(live[0].Value.Uint64()) > growth*peak {
			peak = float64(live[0].Value.Uint64())
			// Without this a profile can be two collections old.
			runtime.GC()
			profile.Reset()
			// A buffer takes every write.
			_ = pprof.WriteHeapProfile(&profile)
		}
	}
	return profile.Bytes()
}

package remote

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// Patience says when an outside plugin is taken to hang.
type Patience struct {
	// Idle is how long it may take to start, or leave a call unanswered without using the processor. Zero means 30 s.
	Idle time.Duration
	// Call is zero, or how long any one call may take.
	Call time.Duration
}

func (p Patience) idle() time.Duration { return cmp.Or(p.Idle, 30*time.Second) }

var errHangs = errors.New("it hangs")

type jobKey struct{}

// Bounded returns a context whose end also ends, a second later, the calls to outside plugins that were shielded from
// it by [context.WithoutCancel].
func Bounded(ctx context.Context) context.Context { return context.WithValue(ctx, jobKey{}, ctx) }

// watch returns a context for one call, which ends with errHangs as its cause if the process hangs.
func (p *process) watch(ctx context.Context, l *life, method string) (watched context.Context, done func()) {
	const samples, grace = 10, time.Second
	if !p.executable.Outside {
		return ctx, func() {}
	}
	patience := p.patience()
	watched, cancel := context.WithCancelCause(ctx)
	interval := patience.idle() / samples
	stops := []func() bool{time.AfterFunc(interval, func() {
		if fallsIdle(watched, l.pid, interval, samples) {
			cancel(fmt.Errorf("%w: %s has neither answered nor used the processor for %v (--plugin-idle)", errHangs, method, patience.idle()))
		}
	}).Stop}
	if patience.Call > 0 {
		stops = append(stops, time.AfterFunc(patience.Call, func() {
			cancel(fmt.Errorf("%w: %s has not answered within %v (--plugin-timeout)", errHangs, method, patience.Call))
		}).Stop)
	}
	if job, bounded := ctx.Value(jobKey{}).(context.Context); bounded && ctx.Done() == nil {
		stops = append(stops, context.AfterFunc(job, func() { time.AfterFunc(grace, func() { cancel(job.Err()) }) }))
	}
	return watched, func() {
		for _, stop := range stops {
			stop()
		}
		cancel(nil)
	}
}

// fallsIdle waits until a process group has used under a hundredth of a core for a number of samples, and was not
// waiting for a core or a disk in most of them. Counting samples, not time, forgives a host that was suspended.
func fallsIdle(ctx context.Context, group int, interval time.Duration, samples int) bool {
	before, _, known := activityOf(group)
	for quiet, waiting := 0, 0; known; {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(interval):
		}
		used, runnable, _ := activityOf(group)
		if quiet++; runnable {
			waiting++
		}
		// The kernel counts in whole ticks, so one of them may be next to nothing.
		if (used-before).Abs() > max(kernelTick, interval*time.Duration(samples)/100) || 2*waiting >= samples {
			before, quiet, waiting = used, 0, 0
		}
		if quiet == samples {
			return true
		}
	}
	return false
}

const kernelTick = 10 * time.Millisecond

// activityOf adds up the processor time of a process group. It is not known without Linux's /proc.
func activityOf(group int) (used time.Duration, runnable, known bool) {
	const state, processGroup, firstTime, lastTime = 0, 2, 11, 14
	processes, _ := filepath.Glob("/proc/[0-9]*")
	for _, folder := range processes {
		fields := statOf(folder)
		if len(fields) <= lastTime || fields[processGroup] != strconv.Itoa(group) {
			continue
		}
		known = true
		for _, field := range fields[firstTime : lastTime+1] {
			ticks, _ := strconv.Atoi(field)
			used += time.Duration(ticks) * kernelTick
		}
		threads, _ := filepath.Glob(folder + "/task/*")
		for _, thread := range threads {
			fields := statOf(thread)
			runnable = runnable || (len(fields) > 0 && (fields[state] == "R" || fields[state] == "D"))
		}
	}
	return used, runnable, known
}

// statOf returns the fields of a stat file that follow the command's name.
func statOf(folder string) []string {
	content, _ := os.ReadFile(folder + "/stat")
	return strings.Fields(string(content[bytes.LastIndexByte(content, ')')+1:]))
}

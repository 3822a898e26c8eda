package report

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/cutprice/cutprice/framework/pipeline"
)

const (
	redrawEvery = 100 * time.Millisecond
	// Plain lines come at most every plainEvery, and if nothing changes every heartbeat.
	plainEvery = time.Second
	heartbeat  = 30 * time.Second
	eraseLine  = "\r\x1b[K"
)

// Ticker shows the progress of a solve: as one line that is redrawn if it is live, and otherwise as plain lines.
type Ticker struct {
	out   io.Writer
	live  bool
	start time.Time

	mutex    sync.Mutex
	progress pipeline.Progress
	stop     chan struct{}
	stopped  sync.WaitGroup
}

// StartTicker shows progress until Stop is called.
func StartTicker(out io.Writer, live bool, start time.Time) *Ticker {
	t := &Ticker{out: out, live: live, start: start, stop: make(chan struct{})}
	t.stopped.Go(t.run)
	return t
}

// Observe takes the latest progress.
func (t *Ticker) Observe(progress pipeline.Progress) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.progress = progress
}

// Stop ends the display and takes a live line away.
func (t *Ticker) Stop() {
	close(t.stop)
	t.stopped.Wait()
	if t.live {
		_, _ = io.WriteString(t.out, eraseLine)
	}
}

func (t *Ticker) run() {
	period := plainEvery
	if t.live {
		period = redrawEvery
	}
	ticks := time.NewTicker(period)
	defer ticks.Stop()
	shown, shownAt := "", t.start
	for {
		select {
		case <-t.stop:
			return
		case now := <-ticks.C:
			figures := t.figures()
			line := fmt.Sprintf("%6.1f s  %s", now.Sub(t.start).Seconds(), figures)
			if t.live {
				// With wrapping off, a narrow terminal cuts the line short and it stays one line.
				_, _ = io.WriteString(t.out, eraseLine+"\x1b[?7l"+line+"\x1b[?7h")
			} else if figures != shown || now.Sub(shownAt) >= heartbeat {
				_, _ = io.WriteString(t.out, line+"\n")
				shown, shownAt = figures, now
			}
		}
	}
}

func (t *Ticker) figures() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	p := t.progress
	return fmt.Sprintf("nodes %d (%d open)  bound %s  incumbent %s  gap %s", p.Nodes, p.Open, Number(p.Bound), Number(p.Objective), percent(p.Gap()))
}

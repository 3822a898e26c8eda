package report

import (
	"encoding/json"
	"io"
	"time"
)

type progressLine struct {
	Seconds   float64  `json:"seconds"`
	Objective *float64 `json:"objective"`
	Bound     *float64 `json:"bound"`
	Gap       *float64 `json:"gap"`
	Nodes     int      `json:"nodes"`
	Open      int      `json:"open"`
}

// StartJSONTicker writes progress as one JSON object a line until Stop is called: when it changes, and every second.
func StartJSONTicker(out io.Writer, start time.Time) *Ticker {
	t := &Ticker{out: out, start: start, stop: make(chan struct{})}
	t.stopped.Go(t.runJSON)
	return t
}

func (t *Ticker) runJSON() {
	ticks := time.NewTicker(redrawEvery)
	defer ticks.Stop()
	shown, shownAt := t.figures(), t.start
	for last := false; !last; {
		select {
		case <-t.stop:
			last = true
		case <-ticks.C:
		}
		if figures := t.figures(); last || figures != shown || time.Since(shownAt) >= plainEvery {
			shown, shownAt = figures, time.Now()
			t.mutex.Lock()
			p := t.progress
			t.mutex.Unlock()
			_ = json.NewEncoder(t.out).Encode(progressLine{
				Seconds: float64(time.Since(t.start).Milliseconds()) / 1000, Objective: p.Objective, Bound: p.Bound, Gap: p.Gap(), Nodes: p.Nodes, Open: p.Open,
			})
		}
	}
}

// Package effort adds up the work of a search by activity.
package effort

import (
	"fmt"
	"strings"
	"time"
)

// Activity is what work is spent on.
type Activity int

// The activities.
const (
	LP Activity = iota
	HeuristicPricing
	ExactPricing
	Reduction
	Pool
	Separation
	MIP
	activities
)

var names = [activities]string{"lp", "heuristic pricing", "exact pricing", "reduction", "pool", "separation", "mip"}

// Ledger holds the sums. Decisions rest on work; the time is only reported.
type Ledger struct {
	work, calls [activities]int64
	elapsed     [activities]time.Duration
}

// Add books a call that began at start.
func (l *Ledger) Add(activity Activity, work int64, start time.Time) {
	l.work[activity] += work
	l.calls[activity]++
	l.elapsed[activity] += time.Since(start)
}

// Total returns all work so far.
func (l *Ledger) Total() (total int64) {
	for _, work := range l.work {
		total += work
	}
	return total
}

func (l *Ledger) String() string {
	var parts []string
	for activity, name := range names {
		parts = append(parts, fmt.Sprintf("%s %.2fs (%d calls, %.2fM work)",
			name, l.elapsed[activity].Seconds(), l.calls[activity], float64(l.work[activity])/1e6))
	}
	return strings.Join(parts, ", ")
}

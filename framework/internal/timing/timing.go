// Package timing splits the time of a solve by activity. It only reports: no decision rests on it.
package timing

import (
	"context"
	"sync/atomic"
	"time"
)

// Activity is what time is spent on.
type Activity int

// The activities. Those before Branching count as branching or heuristic when they serve one of these.
const (
	LP Activity = iota
	Pricing
	Separation
	Enumeration
	MIP
	SAT
	Branching
	Heuristic
	Problem
	Transport
	Other
	activities
)

// Names are the keys of the activities in a result.
var Names = [activities]string{"lp", "pricing", "separation", "enumeration", "mip", "sat", "branching", "heuristic", "problem", "transport", "other"}

type clock [activities]atomic.Int64

// Span is a stretch of one activity. The nil span measures nothing.
type Span struct {
	clock    *clock
	parent   *Span
	activity Activity
	start    time.Time
	// nested is the part that has been booked to others.
	nested atomic.Int64
}

type key struct{}

func current(ctx context.Context) *Span {
	span, _ := ctx.Value(key{}).(*Span)
	return span
}

// Start begins the measurement. The function that it returns ends it, and gives the time of each activity by name.
func Start(ctx context.Context) (context.Context, func() map[string]time.Duration) {
	root := &Span{clock: &clock{}, activity: Other, start: time.Now()}
	return context.WithValue(ctx, key{}, root), func() map[string]time.Duration {
		root.End()
		times := map[string]time.Duration{}
		for activity, name := range Names {
			times[name] = time.Duration(root.clock[activity].Load())
		}
		return times
	}
}

// Begin starts a span within the context's.
func Begin(ctx context.Context, activity Activity) (context.Context, *Span) {
	parent := current(ctx)
	if parent == nil {
		return ctx, nil
	}
	if activity < Branching && (parent.activity == Branching || parent.activity == Heuristic) {
		activity = parent.activity
	}
	span := &Span{clock: parent.clock, parent: parent, activity: activity, start: time.Now()}
	return context.WithValue(ctx, key{}, span), span
}

// Apart returns a context for another thread, whose time is not taken from the span that started it.
func Apart(ctx context.Context) context.Context {
	parent := current(ctx)
	if parent == nil {
		return ctx
	}
	return context.WithValue(ctx, key{}, &Span{clock: parent.clock, activity: parent.activity})
}

// End books the time of the span that no span within it has taken.
func (s *Span) End() {
	if s == nil {
		return
	}
	elapsed := int64(time.Since(s.start))
	s.clock[s.activity].Add(max(0, elapsed-s.nested.Load()))
	if s.parent != nil {
		s.parent.nested.Add(elapsed)
	}
}

// Shift moves time from the context's span to another activity.
func Shift(ctx context.Context, to Activity, spent time.Duration) {
	if span := current(ctx); span != nil && spent > 0 {
		span.clock[to].Add(int64(spent))
		span.nested.Add(int64(spent))
	}
}

package bucketgraph

import (
	"context"
	"errors"
	"sync"
)

// worthThreads is the work of a call from which the next is shared among threads.
const worthThreads = 300

// outcome is how the task of one graph ended.
type outcome struct {
	ticks int64
	err   error
}

// eachGraph runs a task on every graph, several at a time, within the work that is left of the call. It returns how
// many of the first graphs have finished, and why the next has not.
//
// The answer is that of one thread, which takes the graphs in order and stops at the first failure: whatever a graph
// after that one has done in the meantime is neither counted nor kept.
func (p *pricer) eachGraph(ctx context.Context, task func(*search) error) (finished int, err error) {
	outcomes := p.attempt(ctx, task)
	for _, o := range outcomes {
		if p.ticks += o.ticks; p.limit > 0 && p.ticks > p.limit && (o.err == nil || errors.Is(o.err, errSpent)) {
			p.ticks, o.err = p.limit, errSpent
		}
		if err = o.err; err != nil {
			break
		}
		finished++
	}
	for g, s := range p.searches {
		if g < finished {
			s.tamed = s.countVisits
		}
		s.countVisits = s.tamed
	}
	return finished, err
}

// attempt gives each graph the work that the finished ones before it have left, which is no less than its due.
func (p *pricer) attempt(ctx context.Context, task func(*search) error) []outcome {
	outcomes, next := make([]outcome, len(p.searches)), 0
	var mutex sync.Mutex
	take := func() (s *search, found bool) {
		mutex.Lock()
		defer mutex.Unlock()
		spent := p.ticks
		for _, o := range outcomes[:next] {
			if spent += o.ticks; o.err != nil || (p.limit > 0 && spent > p.limit) {
				return nil, false
			}
		}
		if next == len(p.searches) {
			return nil, false
		}
		s, next = p.searches[next], next+1
		if s.meter.start(ctx); p.limit > 0 {
			s.meter.limit = p.limit - spent + 1
		}
		return s, true
	}
	work := func() {
		for s, found := take(); found; s, found = take() {
			err := task(s)
			mutex.Lock()
			outcomes[s.graph] = outcome{ticks: s.meter.ticks, err: err}
			mutex.Unlock()
		}
	}
	var helpers sync.WaitGroup
	for i := 1; i < min(p.threads, len(p.searches)) && p.lastWork >= worthThreads; i++ {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	return outcomes
}

// begin starts to count the work of a call.
func (p *pricer) begin(workLimit int64) {
	p.lastWork, p.ticks, p.limit = p.work(), 0, workLimit*ticksPerWork
}

func (p *pricer) work() int64 { return p.ticks/ticksPerWork + 1 }

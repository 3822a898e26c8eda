// Package cutting runs the rounds of cuts of a node: which separators to call, and when to stop.
package cutting

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/model"
)

// Settings are the pipeline's keys for rounds of cuts.
type Settings struct {
	TailingGain   float64 `json:"tailing_gain" help:"a round that closes less than this share of the gap is weak" min:"0.0001" max:"1"`
	TailingRounds int     `json:"tailing_rounds" help:"weak rounds after which a priority of separators has tailed off; one less below the root of a model with graphs" min:"1"`
	IdleRounds    int     `json:"idle_rounds" help:"rounds for which a cut may be slack before it is dropped" min:"1"`
	Cascade       bool    `json:"cascade" help:"end a round at the first priority of separators that finds a cut"`
	PooledCuts    int     `json:"pooled_cuts" help:"lazy rows, and cuts of a model without graphs, that are kept for later rounds and nodes" min:"0"`
}

// Separator is a separator with its place in the pipeline.
type Separator struct {
	component.Separator
	Name string
	// At the root a separator is called only once those of higher Priority have tailed off or find nothing.
	Priority int
	// Rank1 says that it makes rank-1 cuts.
	Rank1 bool
	// Concurrent lets it work on a thread of its own, while the others of its round do.
	Concurrent bool
}

// Rounds is the state of cutting in one node.
type Rounds struct {
	Settings Settings
	Model    *model.Model
	Master   *master.Master
	Ledger   *effort.Ledger
	MIP      component.MIP
	// Separators are sorted by falling priority.
	Separators []Separator

	// The first admitted separators take part.
	admitted, weak int
	// patience is the number of weak rounds that this node allows.
	patience int
	// objective is the master's before the last round, if there was one.
	objective float64
	started   bool

	pool pool
	// present holds the keys of the master's cuts during a round.
	present map[uint64]bool
}

// Begin starts a node. Below the root all separators take part from the start.
func (r *Rounds) Begin(root bool) {
	r.admitted, r.weak, r.started = len(r.Separators), 0, false
	if r.patience = r.Settings.TailingRounds; !root && !r.Master.HasCore() {
		// Each round needs a column generation, and branching has begun to gain more than they do.
		r.patience = max(1, r.patience-1)
	}
	if root {
		r.admitted = 0
		r.admitNext()
	}
}

// SetAside returns how to take up the node's rounds again after others.
func (r *Rounds) SetAside() (resume func()) {
	admitted, weak, objective, started := r.admitted, r.weak, r.objective, r.started
	return func() { r.admitted, r.weak, r.objective, r.started = admitted, weak, objective, started }
}

// Revive forgets the weak rounds so far, because cuts have become stronger or cheaper.
func (r *Rounds) Revive() { r.weak, r.started = 0, false }

func (r *Rounds) admitNext() bool {
	first := r.admitted
	for r.admitted < len(r.Separators) && r.Separators[r.admitted].Priority == r.Separators[first].Priority {
		r.admitted++
	}
	r.weak = 0
	return r.admitted > first
}

// GoOn judges the last round by the share of the gap to the cutoff that it closed, and tells whether to try another.
func (r *Rounds) GoOn(cutoff float64) bool {
	const assumedGap = 0.05
	now := r.Master.Objective
	if r.started {
		gap := cutoff - r.objective
		if math.IsInf(gap, 1) {
			gap = assumedGap * math.Abs(r.objective)
		}
		if now-r.objective <= max(r.Settings.TailingGain*gap, r.Master.Tolerance()) {
			r.weak++
		}
	}
	r.objective, r.started = now, true
	return r.weak < r.patience || r.admitNext()
}

// Separate adds the cuts of a round and returns their number. Rank-1 cuts are left out unless rank1 is set.
func (r *Rounds) Separate(ctx context.Context, request component.SeparateRequest, rank1 bool) (int, error) {
	r.dropIdle()
	added := 0
	if r.remembers() {
		r.notePresent()
		added = r.fromPool(&request.Point)
	}
	separators, wait := r.startTogether(ctx, request, rank1)
	defer wait()
	for i := 0; i < r.admitted || (added == 0 && i < len(r.Separators) && r.admitNext()); i++ {
		separator := separators[i]
		if r.Settings.Cascade && added > 0 && i > 0 && separator.Priority < r.Separators[i-1].Priority {
			break
		}
		if separator.Rank1 && !rank1 {
			continue
		}
		err := r.call(ctx, separator, request, func(response *component.SeparateResponse) error {
			count, err := r.add(response, request.Memory)
			added += count
			return err
		})
		if err != nil {
			return added, err
		}
	}
	return added, nil
}

func (r *Rounds) remembers() bool { return r.Master.HasCore() || len(r.Model.Lazy) > 0 }

// call passes on a separator's responses, and solves the programs that it asks for.
func (r *Rounds) call(ctx context.Context, separator Separator, request component.SeparateRequest, use func(*component.SeparateResponse) error) error {
	const workPerCall, workPerPivot = 3000, 30
	for request.Live = r.Master.Live(); ; {
		start := time.Now()
		response, err := separator.Separate(ctx, request)
		for i := 0; err == nil && i < len(response.Rows); i++ {
			err = r.Model.CheckRow(response.Rows[i])
		}
		if err == nil {
			err = use(&response)
		}
		if err != nil {
			return fmt.Errorf("separator %s: %w", separator.Name, err)
		}
		if r.Ledger.Add(effort.Separation, response.Work, start); response.Program == nil {
			return nil
		}
		start = time.Now()
		solved, err := r.MIP.Solve(ctx, *response.Program)
		if err != nil {
			return fmt.Errorf("separator %s: %w", separator.Name, err)
		}
		r.Ledger.Add(effort.MIP, int64(workPerCall+workPerPivot*solved.Pivots), start)
		request.Solved = &solved
	}
}

func (r *Rounds) dropIdle() {
	r.Master.DropCuts(func(slot *master.RowSlot) bool {
		if slot.Idle++; !slot.IsSlack() {
			slot.Idle = 0
		}
		return slot.Idle >= r.Settings.IdleRounds
	})
}

func (r *Rounds) add(response *component.SeparateResponse, memory model.MemoryKind) (added int, err error) {
	for _, found := range response.Rows {
		switch row := (&master.Row{Row: found, Kind: master.Cut}); {
		case !r.Master.HasCore():
			r.Master.AddRow(row)
		case r.addOnce(row):
			r.keep(row)
		default:
			continue
		}
		added++
	}
	for _, cut := range response.Rank1 {
		if memory == model.FullMemory {
			cut.Kind, cut.Memory = memory, nil
		}
		if err := r.Model.CheckRank1(&cut); err != nil {
			return added, err
		}
		r.addRank1(rememberingDeliveries(r.Model, cut))
	}
	return added + len(response.Rank1), nil
}

// addRank1 widens the memory of a cut with the same multipliers if there is one.
func (r *Rounds) addRank1(cut model.Rank1Cut) {
	i := slices.IndexFunc(r.Master.Rows, func(slot master.RowSlot) bool {
		old := slot.Rank1
		return old != nil && old.Kind == cut.Kind && old.Denominator == cut.Denominator &&
			slices.Equal(old.Sets, cut.Sets) && slices.Equal(old.Numerators, cut.Numerators)
	})
	if i < 0 {
		r.Master.AddRow(master.Rank1Row(cut))
		return
	}
	cut.Memory = slices.Clone(cut.Memory)
	for g := range cut.Memory {
		both := slices.Concat(cut.Memory[g].Items, r.Master.Rows[i].Rank1.Memory[g].Items)
		slices.Sort(both)
		cut.Memory[g].Items = slices.Compact(both)
	}
	r.Master.Strengthen(i, cut)
}

// RememberAll gives every rank-1 cut full memory, which costs nothing once paths are priced in a pool.
func (r *Rounds) RememberAll() {
	for _, old := range r.Master.Rank1Cuts() {
		cut := *old
		cut.Kind, cut.Memory = model.FullMemory, nil
		r.Master.Strengthen(slices.IndexFunc(r.Master.Rows, func(slot master.RowSlot) bool { return slot.Rank1 == old }), cut)
	}
}

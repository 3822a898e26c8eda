package sparse

import (
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// widestGap is the most services that a relaxation keeps between two of the same task.
const widestGap = 3

// recent holds the last tasks of a walk, the latest first, or the first tasks of a completion. The rest are None.
type recent [widestGap]int32

var noTasks = recent{model.None, model.None, model.None}

// state is what decides, besides the load, how a label can go on and at what cost.
type state struct {
	cost   int64
	memory uint64
	slight int32
	last   recent
}

// rivals tells whether s is as good as other in all but the last tasks.
func (s *state) rivals(other *state) bool {
	return s.memory&^other.memory == 0 && s.slight <= other.slight
}

// bars tells whether a walk with these last tasks cannot have that task at that place of its completion.
// These pairs of a place and a task are the set forms that make up the walk's self-hole set.
func (s *search) bars(last *recent, place int, task int32) bool {
	for p := 0; p+place < s.gap; p++ {
		if last[p] == task {
			return true
		}
	}
	return place == 0 && slices.Contains(s.apart[last[0]], task)
}

// admits tells whether a walk with these last tasks can go on with those.
func (s *search) admits(last *recent, tasks []int32) bool {
	for place, task := range tasks[:min(len(tasks), s.depth)] {
		if task != model.None && s.bars(last, place, task) {
			return false
		}
	}
	return true
}

// dominated tells whether each completion of a label is open to one of a front, at no more cost. A front is sorted
// by cost. It needs no loads, because labels are made permanent in the order of their loads.
func (s *search) dominated(label *state, front []state) bool {
	if s.stage != component.Exact {
		return len(front) > 0 && front[0].cost <= label.cost
	}
	rivals := s.rivals[:0]
	for i := 0; i < len(front) && front[i].cost <= label.cost; i++ {
		s.meter.ticks += ticksPerComparison
		if other := &front[i]; other.rivals(label) {
			if other.last == label.last {
				return true
			}
			// With one place to fill, two rivals nearly always suffice.
			if rivals = append(rivals, other.last); s.depth == 1 && len(rivals) == 2 && !s.escapes(&label.last, rivals, noTasks) {
				return true
			}
		}
	}
	s.rivals = rivals
	return len(rivals) > 0 && !s.escapes(&label.last, rivals, noTasks)
}

// escapes tells whether a form can be filled in to a completion that all rivals bar and the label does not: whether
// the intersection of their self-hole sets reaches beyond the label's own. It visits the set forms of that
// intersection one by one, and stops at the first that shows it.
func (s *search) escapes(label *recent, rivals []recent, form recent) bool {
	for len(rivals) > 0 && !s.admits(&rivals[0], form[:]) {
		s.meter.ticks += 2 * ticksPerComparison
		rivals = rivals[1:]
	}
	if len(rivals) == 0 {
		return true
	}
	s.meter.ticks += 4 * ticksPerComparison
	rival := &rivals[0]
	for place := range s.depth {
		if form[place] != model.None {
			continue
		}
		if place == 0 && s.escapesBy(label, rivals[1:], form, 0, s.apart[rival[0]]) {
			return true
		}
		// At the first place the latest task is among those that are apart.
		if from := max(0, 1-place); from < s.gap-place && s.escapesBy(label, rivals[1:], form, place, rival[from:s.gap-place]) {
			return true
		}
	}
	return false
}

// escapesBy tries tasks at a free place of a form.
func (s *search) escapesBy(label *recent, rivals []recent, form recent, place int, tasks []int32) bool {
	for _, task := range tasks {
		if slices.Contains(form[:], task) || task == model.None || s.bars(label, place, task) {
			continue
		}
		filled := form
		if filled[place] = task; s.escapes(label, rivals, filled) {
			return true
		}
	}
	return false
}

// enter puts a label into a front, and takes out those that the front can then do without.
func (s *search) enter(label *state, front []state) []state {
	at := 0
	for at < len(front) && front[at].cost < label.cost {
		at++
	}
	front = slices.Insert(front, at, *label)
	kept := at + 1
	for i := kept; i < len(front); i++ {
		if other := &front[i]; (s.stage == component.Exact && !label.rivals(other)) || !s.dominated(other, front[:kept]) {
			front[kept] = *other
			kept++
		}
	}
	return front[:kept]
}

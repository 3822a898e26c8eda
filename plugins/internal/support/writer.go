package support

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tour"
)

// Writer turns sums of borders of node sets into rows with few terms.
type Writer struct {
	Tour *tour.Graph
	// live holds the edges at each node, or the arcs that leave it, once the engine has named the live variables.
	live      [][]liveEdge
	liveCount int
	inside    []bool
	// allKey is the sum of the keys of all nodes.
	allKey uint64
}

type liveEdge struct{ to, edge int32 }

// NewWriter returns a writer for a model, or the traits that say why there is none.
func NewWriter(m *model.Model) (*Writer, component.Traits, error) {
	t, unfit, err := tour.Of(m)
	if t == nil {
		return nil, component.Traits{Unfit: unfit}, err
	}
	if t.Sketch != nil {
		return nil, component.Traits{Unfit: "the model has no variables for its edges"}, nil
	}
	w := &Writer{Tour: t, inside: make([]bool, t.Nodes)}
	for node := range t.Nodes {
		w.allKey += hashing.Mix(uint64(node))
	}
	return w, component.Traits{}, nil
}

// Restrict leaves all but the live variables out of the rows to come, unless the list is empty.
func (w *Writer) Restrict(live []int32) {
	if len(live) == w.liveCount {
		return
	}
	if w.live, w.liveCount = nil, len(live); len(live) == 0 {
		return
	}
	w.live = make([][]liveEdge, w.Tour.Nodes)
	for _, edge := range live {
		if int(edge) < w.Tour.Edges() {
			from, to := w.Tour.Ends(edge)
			if w.live[from] = append(w.live[from], liveEdge{int32(to), edge}); !w.Tour.Directed {
				w.live[to] = append(w.live[to], liveEdge{int32(from), edge})
			}
		}
	}
}

// AtLeast returns the row that the tour enters the sets, all counted together, at least that often.
func (w *Writer) AtLeast(name string, entries float64, sets ...[]int) model.Row {
	row := model.Row{Name: name, Lower: entries, Upper: math.Inf(1)}
	var crossing, within []int32
	for _, set := range sets {
		// A set is entered as often as it has nodes, less the edges within it.
		if edges, size, inner := w.edgesOf(w.smallerSide(set)); inner {
			within, row.Lower = append(within, edges...), row.Lower-float64(size)
		} else {
			crossing = append(crossing, edges...)
		}
	}
	share := 0.5
	if w.Tour.Directed {
		share = 1
	}
	slices.Sort(crossing)
	slices.Sort(within)
	for len(crossing)+len(within) > 0 {
		edge, coefficient := int32(math.MaxInt32), 0.0
		for _, list := range [2][]int32{crossing, within} {
			if len(list) > 0 {
				edge = min(edge, list[0])
			}
		}
		for ; len(crossing) > 0 && crossing[0] == edge; crossing = crossing[1:] {
			coefficient += share
		}
		for ; len(within) > 0 && within[0] == edge; within = within[1:] {
			coefficient--
		}
		if coefficient != 0 {
			row.Terms.Add(coefficient, model.Var(edge))
		}
	}
	return row
}

func (w *Writer) mark(set []int, inside bool) {
	for _, node := range set {
		w.inside[node] = inside
	}
}

func (w *Writer) smallerSide(set []int) (side []int) {
	if 2*len(set) <= w.Tour.Nodes {
		return set
	}
	w.mark(set, true)
	defer w.mark(set, false)
	for node, inside := range w.inside {
		if !inside {
			side = append(side, node)
		}
	}
	return side
}

// edgesOf lists the edges within a set or those that leave it, whichever are fewer.
func (w *Writer) edgesOf(set []int) (edges []int32, size int, inner bool) {
	var within, leaving []int32
	if w.live == nil {
		for _, from := range set {
			for _, to := range set {
				if from < to || (from > to && w.Tour.Directed) {
					within = append(within, w.Tour.Edge(from, to))
				}
			}
		}
		return within, len(set), true
	}
	w.mark(set, true)
	defer w.mark(set, false)
	for _, from := range set {
		for _, e := range w.live[from] {
			if !w.inside[e.to] {
				leaving = append(leaving, e.edge)
			} else if from < int(e.to) || w.Tour.Directed {
				within = append(within, e.edge)
			}
		}
	}
	if len(leaving) < len(within) {
		return leaving, len(set), false
	}
	return within, len(set), true
}

// Key is the same for a set in any order, and for its complement.
func (w *Writer) Key(set []int) (key uint64) {
	for _, node := range set {
		key += hashing.Mix(uint64(node))
	}
	return min(key, w.allKey-key)
}

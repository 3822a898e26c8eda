package bucketgraph

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/symmetry"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// span is what an arc does to a resource: add use, raise the result to lower, and fail above upper.
type span struct{ use, lower, upper int64 }

// reversed gives the arc's effect on a backward label, which holds limit less the highest level that still works.
// A forward and a backward label then fit together if their values add up to at most limit.
func (s span) reversed(limit int64) span {
	return span{use: s.use, lower: limit + s.use - s.upper, upper: limit + s.use - s.lower}
}

// dimension is a disposable resource in integers.
type dimension struct {
	arcs  []span
	limit int64
	// convert scales the ends of a window.
	convert func(lower, upper float64) (int64, int64)
}

// window is an arc that is still needed, with the levels of the main resource at which it is.
type window struct {
	arc          int32
	lower, upper int64
}

// network is a graph in the terms of the labelling. Only its extras change, with the node's pairs.
type network struct {
	graph *model.Graph
	// The sink is a vertex of its own even where the graph's is the source.
	vertices     int
	source, sink int32
	sets         int
	setsOnArcs   bool
	main         dimension
	// The extras are the graph's own, then those of the pairs, and last a count of the visits to sets, which is used
	// only where paths would otherwise run away.
	extras    []dimension
	ownExtras int
	// flags and cargoes are the graph's resources that take no word of a label.
	flags   []dimension
	cargoes []cargo
	// requestAt gives each vertex's request, or None.
	requestAt   []int32
	ahead, back travel
	windows     []window
	// mirror is nil, or gives each arc's reverse.
	mirror []int32
}

func newNetwork(g *model.Graph, sets int) *network {
	n := &network{
		graph: g, vertices: g.Vertices, source: g.Source, sink: g.Sink, sets: sets, setsOnArcs: len(g.ArcSet) > 0,
		main: dimension{arcs: make([]span, g.Arcs())}, mirror: symmetry.Mirror(g),
	}
	if n.sink == n.source {
		n.sink = int32(n.vertices)
		n.vertices++
	}
	n.requestAt = append(g.RequestsAt(), model.None)
	first := slices.IndexFunc(g.Resources, func(r model.Resource) bool { return r.Main })
	for r := range g.Resources {
		resource := &g.Resources[r]
		d := integral(g, resource, 1)
		if r == first {
			n.main = d
		} else if c, found := n.asCargo(resource, &d); found {
			n.cargoes = append(n.cargoes, c)
		} else if n.addExtra(d); resource.NonDisposable {
			// Falling short of a window is exceeding the window of the negative.
			n.addExtra(integral(g, resource, -1))
		}
	}
	n.ownExtras = len(n.extras)
	n.setPairs(nil)
	n.windows = make([]window, 0, g.Arcs())
	for a := range int32(g.Arcs()) {
		if s := n.main.arcs[a]; n.usable(a) {
			n.windows = append(n.windows, window{arc: a, lower: max(s.lower, s.use), upper: s.upper})
		}
	}
	return n
}

func (n *network) addExtra(d dimension) {
	if d.asFlag() {
		n.flags = append(n.flags, d)
	} else {
		n.extras = append(n.extras, d)
	}
}

func (n *network) usable(arc int32) bool {
	if n.graph.Tail[arc] == n.sink || n.head(arc) == n.source {
		return false
	}
	for _, extra := range n.extras {
		if s := extra.arcs[arc]; s.lower > s.upper {
			return false
		}
	}
	for _, flag := range n.flags {
		if s := flag.arcs[arc]; max(flag.limit-1+s.use, s.lower) > s.upper {
			return false
		}
	}
	s := n.main.arcs[arc]
	return max(s.lower, s.use) <= s.upper
}

func (n *network) head(arc int32) int32 {
	if head := n.graph.Head[arc]; head != n.graph.Sink {
		return head
	}
	return n.sink
}

// original returns the graph's number for a vertex.
func (n *network) original(vertex int32) int32 {
	if vertex == n.sink {
		return n.graph.Sink
	}
	return vertex
}

// integral scales a resource, or its negative, exactly if its data are short decimals and with a little slack if not.
func integral(g *model.Graph, r *model.Resource, sign float64) dimension {
	lists := [][]float64{r.Use, r.Lower, r.Upper, r.ArcLower, r.ArcUpper}
	scale, exact := decimal.Scale(lists...)
	if !exact && decimal.AreHalves(lists...) {
		scale, exact = 2, true
	}
	if !exact {
		_, exponent := math.Frexp(decimal.Largest(lists...))
		scale = math.Ldexp(1, 56-exponent)
	}
	convert := func(value float64) int64 {
		if value = min(max(value*scale, -unreachable), unreachable); exact {
			return int64(math.Round(value))
		}
		return int64(math.Floor(value))
	}
	d, largestUse := dimension{arcs: make([]span, g.Arcs())}, decimal.Largest(r.Use)
	d.convert = func(lower, upper float64) (int64, int64) {
		if !exact {
			upper += tolerance.Resource * max(math.Abs(upper), largestUse)
			if r.NonDisposable {
				lower -= tolerance.Resource * max(math.Abs(lower), largestUse)
			}
		}
		if sign < 0 {
			lower, upper = -upper, -lower
		}
		return convert(lower), convert(upper)
	}
	for a := range d.arcs {
		d.arcs[a].use = convert(sign * r.Use[a])
		d.arcs[a].lower, d.arcs[a].upper = d.convert(g.Window(r, int32(a)))
		d.limit = max(d.limit, d.arcs[a].upper)
	}
	return d
}

// setLeft is the set that a backward label visits by taking an arc.
func (n *network) setLeft(arc int32) int32 {
	if n.setsOnArcs {
		return n.graph.ArcSet[arc]
	}
	return n.graph.SetAt(n.graph.Tail[arc])
}

// reversible tells whether the windows are the same from both ends.
func (n *network) reversible(windows []window) bool {
	if n.mirror == nil {
		return false
	}
	position := make([]int32, n.graph.Arcs())
	for i, w := range windows {
		position[w.arc] = int32(i + 1)
	}
	for _, w := range windows {
		back, i := n.spanOf(w).reversed(n.main.limit), position[n.mirror[w.arc]]
		if i == 0 || n.spanOf(windows[i-1]) != back {
			return false
		}
	}
	return true
}

func (n *network) spanOf(w window) span {
	return span{use: n.main.arcs[w.arc].use, lower: w.lower, upper: w.upper}
}

// encode appends a graph's windows to a state: their number, then each one's arc, lower end and width as varints.
func encode(state []byte, windows []window) []byte {
	state = binary.AppendUvarint(state, uint64(len(windows)))
	previous := int32(0)
	for _, w := range windows {
		for _, number := range [3]int64{int64(w.arc - previous), w.lower, w.upper - w.lower} {
			state = binary.AppendUvarint(state, uint64(number))
		}
		previous = w.arc
	}
	return state
}

// decode reads what encode wrote. An empty state keeps every arc.
func (n *network) decode(state *bytes.Reader) ([]window, error) {
	if state.Size() == 0 {
		return n.windows, nil
	}
	var failure error
	next := func(most int64) int64 {
		number, err := binary.ReadUvarint(state)
		if err != nil || most < 0 || number > uint64(most) {
			failure = errors.New("a number is missing or out of range")
			return 0
		}
		return int64(number)
	}
	windows, arc := make([]window, next(int64(n.graph.Arcs()))), int64(0)
	for i := range windows {
		arc += next(int64(n.graph.Arcs()) - 1 - arc)
		lower := next(n.main.limit)
		windows[i] = window{arc: int32(arc), lower: lower, upper: lower + next(n.main.limit-lower)}
	}
	return windows, failure
}

package bucketgraph

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// cutTable lays out the remainders of the rank-1 cuts that have a penalty. A cut with denominator d has a field of
// d-1 bits, of which a remainder r sets the lowest r: one label's remainder exceeds another's where it has a bit that
// the other lacks. The dearest cuts come first, so that a sum of penalties passes a threshold early.
type cutTable struct {
	words int
	// fields has an entry for each bit, and starts marks the lowest bit of each field.
	fields []field
	starts []int64
	// halves marks for each set, in words entries, its cuts with denominator 2. Its other cuts are in shares.
	halves []int64
	shares [][]share
	// vertexKeeps and arcKeeps mark, in words entries each, the fields that survive a vertex or an arc.
	// arcKeeps is empty unless a cut has arc memory.
	vertexKeeps, arcKeeps []int64

	placed []placement
	// A sketch counts in units of 1<<unit. units has an entry for each bit, which is zero but for the lowest of a field.
	unit  int
	units []uint8
}

type field struct{ penalty, mask int64 }

type share struct{ bit, numerator, denominator int }

type placement struct {
	cut     *model.Rank1Cut
	penalty int64
	bit     int
}

func (t *cutTable) build(n *network, graph int, cuts []model.Rank1Cut, penalty func(cut int) int64) {
	t.place(cuts, penalty)
	t.fields, t.starts = zeroed(t.fields, 64*t.words), zeroed(t.starts, t.words)
	t.halves, t.vertexKeeps = zeroed(t.halves, n.sets*t.words), zeroed(t.vertexKeeps, n.vertices*t.words)
	t.arcKeeps = t.arcKeeps[:0]
	if slices.ContainsFunc(t.placed, func(p placement) bool { return p.cut.Kind == model.ArcMemory }) {
		t.arcKeeps = zeroed(t.arcKeeps, n.graph.Arcs()*t.words)
	}
	if t.shares == nil {
		t.shares = make([][]share, n.sets)
	}
	for set := range t.shares {
		t.shares[set] = t.shares[set][:0]
	}
	for _, p := range t.placed {
		t.enter(p, graph)
	}
	for w := range t.words {
		t.complete(n, w)
	}
}

func (t *cutTable) place(cuts []model.Rank1Cut, penalty func(cut int) int64) {
	t.placed = t.placed[:0]
	for c := range cuts {
		if p := penalty(c); p > 0 {
			t.placed = append(t.placed, placement{cut: &cuts[c], penalty: p})
		}
	}
	slices.SortStableFunc(t.placed, func(a, b placement) int { return cmp.Compare(b.penalty, a.penalty) })
	bit := 0
	for i := range t.placed {
		width := t.placed[i].cut.Denominator - 1
		if bit%64+width > 64 {
			bit += 64 - bit%64
		}
		t.placed[i].bit = bit
		bit += width
	}
	t.words = max(1, (bit+63)/64)
}

func (t *cutTable) enter(p placement, graph int) {
	word, width := p.bit/64, p.cut.Denominator-1
	mask := (int64(1)<<width - 1) << (p.bit % 64)
	t.starts[word] |= 1 << (p.bit % 64)
	for b := range width {
		t.fields[p.bit+b] = field{penalty: p.penalty, mask: mask}
	}
	for i, set := range p.cut.Sets {
		if width == 1 {
			t.halves[int(set)*t.words+word] |= mask
		} else {
			t.shares[set] = append(t.shares[set], share{p.bit, int(p.cut.Numerators[i]), p.cut.Denominator})
		}
	}
	if p.cut.Kind == model.FullMemory {
		return
	}
	keeps := t.vertexKeeps
	if p.cut.Kind == model.ArcMemory {
		keeps = t.arcKeeps
	}
	for _, item := range p.cut.Memory[graph].Items {
		keeps[int(item)*t.words+word] |= mask
	}
}

// complete adds to one word of the memories what no cut lists: the members of its sets, and the other kind of memory.
func (t *cutTable) complete(n *network, w int) {
	var onEveryVertex, onEveryArc int64
	for _, p := range t.placed {
		if p.bit/64 == w && p.cut.Kind != model.VertexMemory {
			onEveryVertex |= t.fields[p.bit].mask
		}
		if p.bit/64 == w && p.cut.Kind != model.ArcMemory {
			onEveryArc |= t.fields[p.bit].mask
		}
	}
	for v := range n.graph.Vertices {
		t.vertexKeeps[v*t.words+w] |= onEveryVertex | t.cutsOf(n.graph.SetAt(int32(v)), w)
	}
	for a := range len(t.arcKeeps) / t.words {
		t.arcKeeps[a*t.words+w] |= onEveryArc
		if n.setsOnArcs {
			t.arcKeeps[a*t.words+w] |= t.cutsOf(n.graph.ArcSet[a], w)
		}
	}
}

// rememberAll gives every cut full memory until the table is built again.
func (t *cutTable) rememberAll() {
	t.arcKeeps = t.arcKeeps[:0]
	for i := range t.vertexKeeps {
		t.vertexKeeps[i] = -1
	}
}

func (t *cutTable) cutsOf(set int32, w int) int64 {
	if set == model.None {
		return 0
	}
	mask := t.halves[int(set)*t.words+w]
	for _, s := range t.shares[set] {
		if s.bit/64 == w {
			mask |= t.fields[s.bit].mask
		}
	}
	return mask
}

// carry copies remainders across an arc.
func (t *cutTable) carry(to, from []int64, arc int32) {
	if len(t.arcKeeps) == 0 {
		copy(to, from)
		return
	}
	for w, keep := range t.arcKeeps[int(arc)*t.words:][:t.words] {
		to[w] = from[w] & keep
	}
}

// visit adds a set's multipliers to the remainders, forgets what the vertex does, and returns the penalties due.
func (t *cutTable) visit(state []int64, set, vertex int32) (due int64) {
	if set != model.None {
		for w, halves := range t.halves[int(set)*t.words:][:t.words] {
			for full := state[w] & halves; full != 0; full &= full - 1 {
				due += t.fields[w*64+lowestBit(full)].penalty
			}
			state[w] ^= halves
		}
		for _, s := range t.shares[set] {
			f, word := t.fields[s.bit], &state[s.bit>>6]
			remainder := countBits(*word&f.mask) + s.numerator
			if remainder >= s.denominator {
				remainder -= s.denominator
				due += f.penalty
			}
			*word = *word&^f.mask | (1<<(remainder&63)-1)<<(s.bit&63)
		}
	}
	for w, keep := range t.vertexKeeps[int(vertex)*t.words:][:t.words] {
		state[w] &= keep
	}
	return due
}

// covers tells whether slack pays for every cut in which the first remainders exceed the second.
func (t *cutTable) covers(slack int64, first, second []int64) bool {
	for w, word := range first {
		for ahead := word &^ second[w]; ahead != 0; {
			f := &t.fields[w*64+lowestBit(ahead)]
			if slack -= f.penalty; slack < 0 {
				return false
			}
			ahead &^= f.mask
		}
	}
	return true
}

// atStake returns the penalties of all cuts with a remainder.
func (t *cutTable) atStake(state []int64) (sum int64) {
	for w, word := range state {
		for word &= t.starts[w]; word != 0; word &= word - 1 {
			sum += t.fields[w*64+lowestBit(word)].penalty
		}
	}
	return sum
}

// forgottenAt returns the penalties of the cuts whose remainder a path may keep by leaving out a vertex.
func (t *cutTable) forgottenAt(vertex int32) (sum int64) {
	for _, p := range t.placed {
		if p.cut.Kind == model.ArcMemory || t.vertexKeeps[int(vertex)*t.words+p.bit/64]&t.fields[p.bit].mask == 0 {
			sum += p.penalty
		}
	}
	return sum
}

// joined adds to cost the penalties of joining two halves. It may stop once it has reached bound.
func (t *cutTable) joined(cost, bound int64, first, second []int64) int64 {
	for w, word := range first {
		other := second[w]
		for both := word & other & t.starts[w]; both != 0; both &= both - 1 {
			f := &t.fields[w*64+lowestBit(both)]
			if f.mask&(f.mask-1) == 0 || countBits(word&f.mask)+countBits(other&f.mask) > countBits(f.mask) {
				if cost += f.penalty; cost >= bound {
					return cost
				}
			}
		}
	}
	return cost
}

// zeroed returns a slice of that length, in the old one's memory if it suffices.
func zeroed[T any](old []T, length int) []T {
	values := slices.Grow(old[:0], length)[:length]
	clear(values)
	return values
}

package packing

import (
	"sort"

	"github.com/cutprice/cutprice/problems/internal/disjoint"
)

// line holds falling weights of one dimension, of which some have been packed.
type line struct {
	weights []int64
	// next and previous lead towards the nearest item that is left. Previous is shifted by one, so that it can end at -1.
	next, previous []int
	// current is the item that seeks partners. It is passed over.
	current int
	// scans is what is left for looking at pairs, which keeps the whole reduction nearly linear.
	scans int
}

// reduceLine is the reduction of Martello and Toth (1990): it fixes an item with up to two partners if whatever else
// could share its bin can be split into parts that are no larger than those partners.
func reduceLine(weights []int64, capacity int64) (bins [][]int) {
	// Items that weigh nothing are set aside, since they could join even a bin that is full.
	n := sort.Search(len(weights), func(k int) bool { return weights[k] == 0 })
	l := &line{weights: weights[:n], next: make([]int, n+1), previous: make([]int, n+1), scans: 10*n + 2000}
	for k := range l.next {
		l.next[k], l.previous[k] = k, k
	}
	for l.current = 0; l.current < n; l.current = disjoint.Root(l.next, l.current+1) {
		if partners, dominant := l.partners(capacity - weights[l.current]); dominant {
			partners = append(partners, l.current)
			for _, item := range partners {
				l.next[item], l.previous[item+1] = item+1, item
			}
			bins = append(bins, partners)
		}
	}
	for item := n; item < len(weights) && len(bins) > 0; item++ {
		bins[0] = append(bins[0], item)
	}
	return bins
}

func (l *line) partners(room int64) (partners []int, dominant bool) {
	n := len(l.weights)
	first := l.from(l.within(room))
	switch {
	case first == n:
		return nil, true
	case l.weights[first] == room || !l.smallestFit(2, n, room):
		return []int{first}, true
	case l.smallestFit(3, n, room):
		return nil, false
	}
	second := l.from(max(first+1, l.within(room-l.weights[first])))
	if second == n {
		return []int{first}, l.noPairBeats(first, room)
	}
	return []int{first, second}, !l.smallestFit(2, l.within(l.weights[second]), room)
}

// smallestFit tells whether there are that many items before a position that fit the room together.
func (l *line) smallestFit(count, position int, room int64) bool {
	for range count {
		if position = l.before(position); position < 0 {
			return false
		}
		room -= l.weights[position]
	}
	return room >= 0
}

// noPairBeats tells whether each pair that fits is known to weigh no more than the largest single item that does.
func (l *line) noPairBeats(single int, room int64) bool {
	for large, small := single, l.before(len(l.weights)); large < small; l.scans-- {
		switch sum := l.weights[large] + l.weights[small]; {
		case l.scans <= 0:
			return false
		case sum > room:
			large = l.from(large + 1)
		case sum > l.weights[single]:
			return false
		default:
			small = l.before(small)
		}
	}
	return true
}

// from returns the first item that is left at or after a position, or the number of items.
func (l *line) from(position int) int {
	if position = disjoint.Root(l.next, position); position == l.current {
		return disjoint.Root(l.next, position+1)
	}
	return position
}

// before returns the last item that is left before a position, or -1.
func (l *line) before(position int) int {
	if position = disjoint.Root(l.previous, position) - 1; position == l.current {
		return disjoint.Root(l.previous, position) - 1
	}
	return position
}

// within returns the first position whose weight is at most room.
func (l *line) within(room int64) int {
	return sort.Search(len(l.weights), func(k int) bool { return l.weights[k] <= room })
}

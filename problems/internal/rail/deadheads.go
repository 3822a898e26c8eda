package rail

import (
	"container/heap"
	"context"
	"math"
	"slices"
)

const (
	// detour is how much longer than a straight line a way off the feed's lines is taken to be.
	detour = 1.3
	// adjacent is the metres within which two places are joined, as the two sides of a street or a station are.
	adjacent = 500
)

// network holds, for each station, the metres to its neighbours.
type network []map[int]float64

func (n network) join(a, b int, metres float64) {
	if old, joined := n[a][b]; a == b || (joined && old <= metres) {
		return
	}
	for _, end := range []int{a, b} {
		if n[end] == nil {
			n[end] = map[int]float64{}
		}
	}
	n[a][b], n[b][a] = metres, metres
}

// from returns the shortest way to each station, which is infinite where there is none.
func (n network) from(origin int) []float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, len(n))
	least[origin] = 0
	for open := (queue{{item: origin}}); len(open) > 0; {
		nearest := heap.Pop(&open).(entry)
		if nearest.key > least[nearest.item] {
			continue
		}
		for next, metres := range n[nearest.item] {
			if way := nearest.key + metres; way < least[next] {
				least[next] = way
				heap.Push(&open, entry{way, next})
			}
		}
	}
	return least
}

// tracks joins the stations at which some trip calls one after the other, in both directions.
func (t *timetable) tracks() network {
	stations := t.feed.Stations
	tracks := make(network, len(stations))
	for _, trip := range t.lines {
		along := t.courses[trip].Along
		for i := 1; i < len(along); i++ {
			a, b, metres := int(trip.Calls[i-1].Station), int(trip.Calls[i].Station), along[i]-along[i-1]
			if metres <= 0 {
				metres = stations[a].Point.MetresTo(stations[b].Point)
			}
			tracks.join(a, b, metres)
		}
	}
	for i, a := range t.places {
		for _, b := range t.places[:i] {
			// Comparing latitudes first saves most of the trigonometry.
			const degrees = adjacent / 100_000.0
			if math.Abs(a.Point.Latitude-b.Point.Latitude) > degrees {
				continue
			}
			_, joined := tracks[a.station][b.station]
			// Stops at the very same point may have placeholders for coordinates.
			if metres := a.Point.MetresTo(b.Point); !joined && 0 < metres && metres <= adjacent {
				tracks.join(a.station, b.station, detour*metres)
			}
		}
	}
	return tracks
}

func (t *timetable) measureDeadheads(ctx context.Context) error {
	tracks, offTrack := t.tracks(), false
	t.metres = make([][]int32, len(t.places))
	for a, origin := range t.places {
		if err := ctx.Err(); err != nil {
			return err
		}
		t.metres[a] = make([]int32, len(t.places))
		ways := tracks.from(origin.station)
		for b, goal := range t.places[:a] {
			way := ways[goal.station]
			if math.IsInf(way, 1) {
				way, offTrack = detour*origin.Point.MetresTo(goal.Point), true
			}
			metres := int32(min(math.Round(way), math.MaxInt32))
			t.metres[a][b], t.metres[b][a] = metres, metres
		}
	}
	if offTrack {
		t.note("deadheads between stations that the feed's lines do not join count %v times the straight line", detour)
	}
	return nil
}

func (p *Plan) deadhead(from, to int) leg { return p.options.leg(int(p.metres[from][to])) }

// queue is a heap with the least key on top.
type queue []entry

type entry struct {
	key  float64
	item int
}

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].key < q[j].key }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(e any)        { *q = append(*q, e.(entry)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

package picture

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// spring wants two places that far apart. One from a pivot to a place that is none moves only the place.
type spring struct {
	from, to       int32
	length, weight float64
	oneSided       bool
}

// layOut finds points whose distances are close to those in the map's network, by stochastic gradient descent on
// their stress (Zheng, Pawar and Goodman 2018). On a large map only the distances to some pivots count.
func layOut(m *component.Map) []point {
	const effort, fewestPivots = 400_000, 6
	n, springs := len(m.Places), springsOf(m)
	pivots, distances := spreadPivots(n, springs, min(n, max(fewestPivots, effort/(n+len(springs)/4))))
	at := firstGuess(pivots, distances)
	// Ways through other places say nothing that measured distances do not say better.
	if len(m.Streets) > 0 || len(m.Distances) < n {
		isPivot := make([]bool, n)
		for _, pivot := range pivots {
			isPivot[pivot] = true
		}
		for k, pivot := range pivots {
			for to, length := range distances[k] {
				if !isPivot[to] || int32(to) > pivot {
					springs = append(springs, spring{pivot, int32(to), length, float64(n) / float64(len(pivots)), !isPivot[to]})
				}
			}
		}
	}
	relax(at, springs)
	return level(at)
}

// springsOf has the lengths as multiples of their median, of which none is close to zero.
func springsOf(m *component.Map) (springs []spring) {
	const shortest, longest = 0.02, 1000
	links := slices.Concat(m.Streets, m.Distances)
	if len(links) == 0 {
		for _, trail := range m.Trails {
			for i := 1; i < len(trail.Places); i++ {
				links = append(links, component.Link{Tail: trail.Places[i-1], Head: trail.Places[i]})
			}
		}
	}
	var lengths []float64
	for _, link := range links {
		if link.Length > 0 {
			lengths = append(lengths, link.Length)
		}
	}
	slices.Sort(lengths)
	for i, link := range links {
		length := 1.0
		if len(lengths) > 0 {
			length = min(max(link.Length/lengths[len(lengths)/2], shortest), longest)
		}
		if i < len(m.Streets) {
			// Short streets must stay long enough to be seen.
			length = math.Sqrt(length)
		}
		if link.Tail != link.Head {
			springs = append(springs, spring{from: link.Tail, to: link.Head, length: length, weight: 1})
		}
	}
	return springs
}

// firstGuess projects on the line between two pivots that are far apart, and then on such a line across it.
func firstGuess(pivots []int32, distances [][]float64) []point {
	at := make([]point, len(distances[0]))
	for range 2 {
		// rest is the square of what the earlier axis leaves of a distance.
		rest := func(k int, to int32) float64 {
			along := at[pivots[k]].x - at[to].x
			return max(0, distances[k][to]*distances[k][to]-along*along)
		}
		a, b := 0, 0
		for k := range pivots {
			for l := range k {
				if rest(k, pivots[l]) > rest(a, pivots[b]) {
					a, b = k, l
				}
			}
		}
		next := make([]point, len(at))
		for i := range at {
			next[i].y = at[i].x
			if span := rest(a, pivots[b]); span > 0 {
				next[i].x = (rest(a, int32(i)) - rest(b, int32(i))) / (2 * math.Sqrt(span))
			}
		}
		at = next
	}
	return at
}

func relax(at []point, springs []spring) {
	const rounds, roundsPerShuffle, jitter, lastRate = 30, 6, 0.05, 0.05
	random := rand.New(rand.NewPCG(1, 1))
	for i := range at {
		at[i] = point{at[i].x + jitter*random.NormFloat64(), at[i].y + jitter*random.NormFloat64()}
	}
	first, last := 0.0, math.Inf(1)
	for _, s := range springs {
		first, last = max(first, s.length*s.length/s.weight), min(last, lastRate*s.length*s.length/s.weight)
	}
	for round := range rounds {
		if round%roundsPerShuffle == 0 {
			random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		}
		rate := first * math.Pow(last/first, float64(round)/(rounds-1))
		for _, s := range springs {
			from, to := &at[s.from], &at[s.to]
			dx, dy := to.x-from.x, to.y-from.y
			length := math.Sqrt(dx*dx + dy*dy)
			if length == 0 {
				continue
			}
			pull := min(1, rate*s.weight/(s.length*s.length)) * (length - s.length) / (2 * length)
			if to.x, to.y = to.x-pull*dx, to.y-pull*dy; !s.oneSided {
				from.x, from.y = from.x+pull*dx, from.y+pull*dy
			}
		}
	}
}

// level turns the points so that their longest axis lies flat.
func level(at []point) []point {
	var mean point
	for _, p := range at {
		mean = point{mean.x + p.x/float64(len(at)), mean.y + p.y/float64(len(at))}
	}
	var xx, xy, yy float64
	for _, p := range at {
		x, y := p.x-mean.x, p.y-mean.y
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	for i, p := range at {
		at[i] = point{p.x*cos + p.y*sin, p.y*cos - p.x*sin}
	}
	return at
}

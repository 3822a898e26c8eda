package hungarian

import "math"

// basis yields orthogonal vectors of tail duals: a first one, and then what Gram-Schmidt makes of the unit vectors.
//
// Once some unit vectors are in the span, the next need only be made orthogonal to the first vector with their entries
// set to zero. So no vector has to be kept.
type basis struct {
	rest []float64
	// Vectors are scaled to this length, since unit ones would all look like zero beside the costs.
	length float64
}

func newBasis(first []int64) basis {
	b := basis{rest: make([]float64, len(first))}
	for i, entry := range first {
		b.rest[i] = float64(entry)
	}
	b.length = max(math.Sqrt(squaredLength(b.rest)), 1)
	return b
}

func squaredLength(vector []float64) (sum float64) {
	for _, entry := range vector {
		sum += float64(entry * entry)
	}
	return sum
}

// next writes the vector that comes from a unit vector that has not been used. It is zero if that lies in the span.
func (b *basis) next(unit int32, duals []int64) {
	own := b.rest[unit]
	b.rest[unit] = 0
	others := squaredLength(b.rest)
	if clear(duals); others == 0 {
		if own == 0 {
			duals[unit] = int64(b.length)
		}
		return
	}
	scale := b.length / math.Sqrt(others*(others+float64(own*own)))
	for i, entry := range b.rest {
		duals[i] = int64(math.Round(-scale * own * entry))
	}
	duals[unit] = int64(math.Round(scale * others))
}

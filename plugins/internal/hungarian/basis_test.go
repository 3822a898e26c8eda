package hungarian

import (
	"math"
	"testing"
)

func TestDualVectorsAreOrthogonalAndEquallyLong(t *testing.T) {
	first := []int64{3e6, 0, -7e6, 1e6, 0, 5e6}
	b, vectors := newBasis(first), [][]int64{first}
	for _, unit := range []int32{2, 1, 5, 0, 4} {
		vectors = append(vectors, make([]int64, len(first)))
		b.next(unit, vectors[len(vectors)-1])
	}
	for i, u := range vectors {
		for j, v := range vectors {
			product := 0.0
			for k := range u {
				product += float64(u[k]*v[k]) / (b.length * b.length)
			}
			if i == j {
				product--
			}
			if math.Abs(product) > 1e-5 {
				t.Errorf("the product of %v and %v is off by %v", u, v, product)
			}
		}
	}
}

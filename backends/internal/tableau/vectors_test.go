package tableau

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestVectorInstructionsGiveThePortableBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for length := lanes; length < 10*lanes; length += lanes {
		var x [4][]float64
		for i := range 4 * length {
			x[i%4] = append(x[i%4], random.NormFloat64())
		}
		got, want, factors := slices.Clone(x[3]), slices.Clone(x[3]), [4]float64(x[2])
		sameSums := addScaled(got, 0.3, x[0]) == portableAddScaled(want, 0.3, x[0]) && dot(got, x[1]) == portableDot(want, x[1])
		addSquares(got, x[1])
		portableAddSquares(want, x[1])
		addFour(got, &factors, &x)
		portableAddFour(want, &factors, &x)
		if !sameSums || !slices.Equal(got, want) {
			t.Errorf("length %d: %v differs from %v, or their sums do", length, got, want)
		}
	}
}

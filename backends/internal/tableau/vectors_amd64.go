package tableau

import "golang.org/x/sys/cpu"

// Fast tells whether this processor runs the tableau faster than a sparse solver.
var Fast = cpu.X86.HasAVX2 && cpu.X86.HasFMA

var (
	addScaled  = portableAddScaled
	dot        = portableDot
	addSquares = portableAddSquares
	addFour    = portableAddFour
)

func init() {
	if Fast {
		addScaled, dot, addSquares, addFour = avxAddScaled, avxDot, avxAddSquares, avxAddFour
	}
}

//go:noescape
func avxAddScaled(y []float64, factor float64, x []float64) float64

//go:noescape
func avxDot(y, x []float64) float64

//go:noescape
func avxAddSquares(y, x []float64)

//go:noescape
func avxAddFour(y []float64, factors *[4]float64, x *[4][]float64)

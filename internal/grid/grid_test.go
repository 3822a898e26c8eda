package grid

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
)

func gridOf(t *testing.T, offset float64, continuous bool, costs ...float64) Grid {
	var b model.Builder
	b.Offset(offset)
	for _, cost := range costs {
		b.Integer(cost)
	}
	if continuous {
		b.Continuous(1)
	}
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return Of(m)
}

func TestTheStepIsTheCommonDivisorOfIntegralCosts(t *testing.T) {
	for want, g := range map[float64]Grid{
		5: gridOf(t, 1, false, 10, -15, 0), 0.05: gridOf(t, 0, false, 0.1, 12.35), 0: gridOf(t, 0, false, 1, math.Sqrt2),
	} {
		if g.Step != want {
			t.Errorf("the step is %v, not %v", g.Step, want)
		}
	}
	if g := gridOf(t, 0, true, 2); g.Step != 0 {
		t.Errorf("with a continuous variable the step is %v", g.Step)
	}
}

func TestBoundsRoundUpOnlyPastTheNoise(t *testing.T) {
	g := gridOf(t, 1, false, 10, 15)
	for bound, want := range map[float64]float64{11: 11, 11.0000001: 11, 11.01: 16, -3.5: 1, -4: -4} {
		if got := g.RoundUp(bound); got != want {
			t.Errorf("%v rounds to %v, not %v", bound, got, want)
		}
	}
	// The next value below 16, and below a cutoff of 13, is 11.
	for _, best := range []float64{16, 13, 11.5} {
		if cutoff := g.Cutoff(best); cutoff <= 11 || cutoff > 11.001 {
			t.Errorf("the cutoff for %v is %v", best, cutoff)
		}
	}
}

func TestACutoffJustAboveAHugeStepLeavesThatStep(t *testing.T) {
	var b model.Builder
	b.Integer(1e9)
	m, err := b.Build()
	if err != nil || Of(m).Cutoff(1e9+0.5) < 1e9 {
		t.Errorf("a solution that beats the cutoff would be pruned; error %v", err)
	}
}

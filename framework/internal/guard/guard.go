// Package guard stands between the solver and a plugin that it does not trust. It checks every answer as far as that
// is possible without solving the plugin's task again.
package guard

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Fault is an answer that breaks its contract. Nothing that was proven with that plugin's help can be trusted.
type Fault struct {
	plugin component.Description
	Cause  error
}

func (f *Fault) Error() string {
	return fmt.Sprintf("the %s plugin %s gave a wrong answer: %v", f.plugin.Kind, f.plugin.Name, f.Cause)
}

// Witness returns a solution of the loaded model, or nil. Cuts, branches and bounds must not contradict it.
type Witness func(context.Context) (*model.Solution, error)

// Wrap guards a component that implements its plugin's contract.
func Wrap(plugin component.Description, inner any) any {
	b := base{plugin: plugin, inner: inner}
	switch plugin.Kind {
	case component.KindProblem:
		return &problem{base: b, Problem: inner.(component.Problem)}
	case component.KindLP:
		return &lp{base: b}
	case component.KindMIP:
		return &mip{base: b}
	case component.KindSAT:
		return &sat{base: b}
	case component.KindPricer:
		return &pricer{loader: loader{base: b}}
	case component.KindSeparator:
		return &separator{loader{base: b}}
	case component.KindBrancher:
		return &brancher{loader{base: b}}
	case component.KindHeuristic:
		return &heuristic{loader{base: b}}
	}
	return &method{loader: loader{base: b}}
}

// Inform gives a witness to a component, if it is guarded and works on a model.
func Inform(guarded any, witness Witness) {
	if l, ok := guarded.(interface{ inform(Witness) }); ok {
		l.inform(witness)
	}
}

type base struct {
	plugin component.Description
	inner  any
}

func (b *base) blame(cause error) error {
	if cause == nil {
		return nil
	}
	return &Fault{plugin: b.plugin, Cause: cause}
}

func (b *base) Close() error {
	if closer, closes := b.inner.(io.Closer); closes {
		return closer.Close()
	}
	return nil
}

type loader struct {
	base
	model   *model.Model
	traits  component.Traits
	witness Witness
}

func (l *loader) inform(witness Witness) { l.witness = witness }

func (l *loader) Load(ctx context.Context, setup component.Setup) (traits component.Traits, err error) {
	l.model = setup.Model
	l.traits, err = l.inner.(component.Loader).Load(ctx, setup)
	return l.traits, err
}

// known returns the witness, unless it visits a set more often than the model lets components assume.
func (l *loader) known(ctx context.Context) (*model.Solution, error) {
	if l.witness == nil || l.model.Relaxation {
		return nil, nil
	}
	solution, err := l.witness(ctx)
	if solution == nil || err != nil {
		return nil, err
	}
	lastPath := make([]int, len(l.model.Sets))
	for p, path := range solution.Paths {
		for _, set := range l.model.Graphs[path.Graph].SetsOn(path) {
			if lastPath[set] == p+1 || (lastPath[set] > 0 && l.model.Sets[set].Packing) {
				return nil, nil
			}
			lastPath[set] = p + 1
		}
	}
	return solution, nil
}

// ValuesOf returns the value of every variable in a solution.
func ValuesOf(m *model.Model, solution *model.Solution) []float64 {
	values := make([]float64, len(m.Variables.Cost))
	for i, j := range solution.Unmapped.Variables {
		values[j] += solution.Unmapped.Coefficients[i]
	}
	for _, path := range solution.Paths {
		for _, arc := range path.Arcs {
			for _, j := range m.Graphs[path.Graph].VariablesOf(arc) {
				values[j]++
			}
		}
	}
	return values
}

// Violates tells whether values miss a row by more than rounding explains.
func Violates(row *model.Row, values []float64) bool {
	sum, size := 0.0, 0.0
	for i, j := range row.Terms.Variables {
		term := row.Terms.Coefficients[i] * values[j]
		sum, size = sum+term, size+math.Abs(term)
	}
	return max(row.Lower-sum, sum-row.Upper) > tolerance.Feasibility*(1+size)
}

// within allows for the error of a sum whose terms have that size together.
func within(value, lower, upper, size float64) bool {
	allowed := tolerance.Foreign * (1 + size)
	return value >= lower-allowed && value <= upper+allowed
}

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// checkNumbers requires a finite number for each of count things.
func checkNumbers(what string, numbers []float64, count int) error {
	if len(numbers) != count {
		return fmt.Errorf("there are %d %s, not %d", len(numbers), what, count)
	}
	if i := slices.IndexFunc(numbers, func(number float64) bool { return !isFinite(number) }); i >= 0 {
		return fmt.Errorf("entry %d of the %s is %v", i, what, numbers[i])
	}
	return nil
}

func checkCount[N int | int64](what string, count N) error {
	const largest = 1 << 50
	if count < 0 || int64(count) > largest {
		return fmt.Errorf("it counts %d %s", count, what)
	}
	return nil
}

func checkStatus(status component.Status) error {
	if status < component.Failed || status > component.Stopped {
		return fmt.Errorf("there is no status %d", status)
	}
	return nil
}

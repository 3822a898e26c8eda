// Package conformance tests a plugin against its contract, and says in plain words where it falls short.
package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
)

// slack is how far a checked number may be off.
const slack = 1e-6

// Subject is a plugin under test.
type Subject struct {
	Plugin component.Plugin
	// Problems turn Files, or else instances from their generators, into models for a component to work on.
	Problems []component.Plugin
	Files    []component.File
}

// Claim is one promise of a contract.
type Claim struct {
	Says string
	test func(context.Context, *Subject) error
}

// ErrUntested marks a claim that could not be put to the test. That is neither a pass nor a fault.
var ErrUntested = errors.New("not tested")

// Claims lists the promises of a kind of plugin.
func Claims(kind component.Kind) []Claim {
	return map[component.Kind][]Claim{
		component.KindLP: {
			{"answers prove themselves after every edit", with(lpEdits)},
			{"a basis spares the pivots, and a pivot limit stops", with(lpWarmStart)},
			{"an index out of range is an error", with(lpBadIndex)},
		},
		component.KindMIP: {{"optima equal exhaustive search, with and without a cutoff", with(mipOptima)}},
		component.KindSAT: {{"answers equal exhaustive search after every clause", with(satAnswers)}},
		component.KindProblem: {
			{"the same seed generates the same instance", with(problemGenerates)},
			{"it recognises its own files and no others", onInstances(problemRecognizes)},
			{"a damaged file is refused as bad input, or has a valid model", onInstances(problemRefuses)},
			{"model, Decode, Verify and bound agree on solutions", onInstances(problemAgrees)},
		},
		component.KindPricer: {
			{"paths are feasible and priced right, and exact pricing misses none", onModels("no model has paths", pricerIsExact)},
			{"a reduction keeps every path within the gap", onModels("no model has paths", pricerReduces)},
		},
		component.KindSeparator: {{"cuts cut off the point and remove no solution", onModels("it never made a cut", separatorIsValid)}},
		component.KindBrancher:  {{"both branches cut off the point, and together keep every solution", onModels("it never proposed a candidate", brancherSplits)}},
		component.KindHeuristic: {{"its advice can be followed, and ends", onModels("it always stopped at once", heuristicAdvises)}},
		component.KindMethod:    {{"solutions are feasible, and no bound is above one", onModels("it gave neither a solution nor a bound", methodIsSound)}},
	}[kind]
}

// Test returns how the subject breaks the promise, or nil.
func (c Claim) Test(ctx context.Context, subject *Subject) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return cmp.Or(c.test(ctx, subject), ctx.Err())
}

// with gives a test a component of its own.
func with[C any](test func(context.Context, C) error) func(context.Context, *Subject) error {
	return func(ctx context.Context, s *Subject) error {
		return using(s.Plugin, func(made C) error { return test(ctx, made) })
	}
}

// using makes a component with its default settings, and closes it after use.
func using[C any](plugin component.Plugin, use func(C) error) error {
	made, err := plugin.New(nil)
	if err != nil {
		return fmt.Errorf("%s cannot be made: %w", plugin.Name, err)
	}
	if closer, ok := made.(io.Closer); ok {
		defer func() { _ = closer.Close() }()
	}
	typed, ok := made.(C)
	if !ok {
		return fmt.Errorf("%s does not implement the %s contract", plugin.Name, plugin.Kind)
	}
	return use(typed)
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

func statusName(status component.Status) string {
	if names := []string{"failed", "optimal", "infeasible", "unbounded", "stopped"}; status >= 0 && int(status) < len(names) {
		return names[status]
	}
	return fmt.Sprint("number ", int(status))
}

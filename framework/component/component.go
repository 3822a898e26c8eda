// Package component defines the contracts that plugins implement, and how a plugin describes itself.
//
// A component does not know whether it runs in the host's process or in another. It is called by one goroutine at a
// time. It must not change a request, and must not change a response after returning it. It should return soon after
// its context ends. A component that holds memory outside Go's heap also implements [io.Closer].
//
// Effort is counted as work, not time, so that a search is the same on every machine. One unit of work should take
// about a microsecond on a current processor.
package component

import (
	"context"
	"errors"
	"fmt"

	"github.com/cutprice/cutprice/framework/model"
)

// Kind names a contract.
type Kind string

// The kinds of plugin.
const (
	KindProblem   Kind = "problem"
	KindMethod    Kind = "method"
	KindLP        Kind = "lp"
	KindMIP       Kind = "mip"
	KindSAT       Kind = "sat"
	KindPricer    Kind = "pricer"
	KindSeparator Kind = "separator"
	KindBrancher  Kind = "brancher"
	KindHeuristic Kind = "heuristic"
)

// Setup is what a component is given once, before any other call.
type Setup struct {
	Model *model.Model
	Seed  uint64
	// Threads is how many the component may use. Its answers must not depend on that.
	Threads int
}

// Traits is a component's answer to its Setup.
type Traits struct {
	// Unfit says why the component has nothing to offer for this model. It is then left out.
	Unfit string
	// Rank1 says that a pricer honours rank-1 cuts, or that a separator makes them.
	Rank1 bool
	// Windows, Pairs and Followers say that a pricer honours that kind of [model.Rules], or that a brancher makes it.
	Windows, Pairs, Followers bool
	// IgnoresNg says that a pricer has no use for [Restriction.Neighbourhoods], so the engine leaves them as they are.
	IgnoresNg bool
	// Requests says that a pricer honours [model.Request]. One that does not is unfit for a model that has any.
	Requests bool
}

// Loader is the part that all components that work on a model share.
type Loader interface {
	Load(ctx context.Context, setup Setup) (Traits, error)
}

// ErrStateLost is returned in place of the answer of an [LP] or a [SAT] after its process was restarted. The caller
// sends the whole program again.
var ErrStateLost = errors.New("the plugin was restarted and has lost its state")

// InputError is the user's mistake, not the solver's: a bad file, option or pipeline.
type InputError struct {
	Message string
}

func (e *InputError) Error() string { return e.Message }

// BadInput formats an [InputError].
func BadInput(format string, arguments ...any) error {
	return &InputError{Message: fmt.Sprintf(format, arguments...)}
}

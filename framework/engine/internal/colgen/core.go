package colgen

import "context"

// runCore takes the place of the stages in a model without graphs, whose variables the master prices itself.
func (g *Generator) runCore(ctx context.Context, outcome *Outcome) error {
	for {
		if err := g.Master.Solve(ctx, 0); err != nil {
			return err
		}
		bound, admitted := g.Master.PriceCore(g.Settings.SafeBounds)
		outcome.Bound = max(outcome.Bound, bound)
		cutoff, err := g.Pause(ctx, outcome.Bound)
		if outcome.closed = outcome.Bound > cutoff; err != nil || outcome.closed || !admitted {
			return err
		}
	}
}

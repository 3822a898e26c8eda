package routing

import (
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// whyInfeasible is empty, or a plain reason why there is no solution.
func (t *task) whyInfeasible(ctx context.Context) string {
	for _, c := range t.customers {
		if t.Stops[c].Optional || t.requestAt[c] != nil {
			continue
		}
		if reason := t.whyUnreachable(ctx, c); reason != "" {
			return reason
		}
	}
	for _, request := range t.Requests {
		if reason := t.whyUnserved(ctx, request); reason != "" {
			return reason
		}
	}
	if reason := t.whyFleetMisfits(); reason != "" {
		return reason
	}
	for _, g := range t.Groups {
		if weight, enough := g.served(func(c int) bool { return !t.isDepot[c] && t.whyUnreachable(ctx, c) == "" }); !enough {
			return fmt.Sprintf("group %s needs a weight of %s, but its customers that can be served have %s", g.Name, text.Decimal(g.Level), text.Decimal(weight))
		}
	}
	return ""
}

// whyUnreachable is empty, or the reason why no vehicle can serve a customer. Of several types it speaks of the first
// that is large enough.
func (t *task) whyUnreachable(ctx context.Context, c int) (reason string) {
	for _, k := range t.types {
		if hold := &t.holds[k]; !hold.Fits(hold.Demands[c]) {
			continue
		}
		if t.whyNoRoute(Route{Type: k, Customers: []int{c}}) == "" {
			return ""
		}
		barring := t.survey(ctx, k).barring(c)
		if barring == nil {
			return ""
		}
		if reason == "" {
			reason = t.barredBy(barring, k, c)
		}
	}
	switch {
	case len(t.types) == 0:
		return "the fleet has no vehicles"
	case reason == "":
		return fmt.Sprintf("customer %s needs %s, more than the %s that a vehicle holds", t.called(c), text.Decimal(t.Stops[c].Demand), t.largest.Show(t.largest.Capacity))
	case len(t.types) > 1:
		return reason + ", and no other vehicle type can serve it"
	}
	return reason
}

func (t *task) barredBy(r *resource, k, c int) string {
	v, d := t.Fleet[k], t.Display
	switch {
	case r.name == duration:
		return fmt.Sprintf("no route through customer %s keeps within the duration of %s", t.called(c), shown(d.Duration, v.MaxDuration))
	case r.name == length:
		return fmt.Sprintf("no route through customer %s keeps within the length of %s", t.called(c), shown(d.Distance, v.MaxLength))
	case surelyAbove(r.least[c], r.upper[c]):
		return fmt.Sprintf("the window of customer %s closes at %s, but no vehicle from depot %s is there before %s",
			t.called(c), shown(d.Clock, r.upper[c]), t.called(v.Start), shown(d.Clock, r.least[c]))
	}
	return fmt.Sprintf("the service of customer %s cannot start before %s, which is too late to be back at depot %s by %s",
		t.called(c), shown(d.Clock, r.least[c]), t.called(v.End), shown(d.Clock, r.upper[v.End]))
}

func (t *task) whyFleetMisfits() string {
	switch {
	case len(t.Requests) > 0 && t.fewest > len(t.customers)-len(t.Requests):
		return fmt.Sprintf("%s cannot all be used by %s", text.Counted(t.fewest, "vehicle"), text.Counted(len(t.customers)-len(t.Requests), "request"))
	case t.fewest > len(t.customers):
		return fmt.Sprintf("%s cannot all be used by %s", text.Counted(t.fewest, "vehicle"), text.Counted(len(t.customers), "customer"))
	case t.fewest > t.largest.Most:
		return fmt.Sprintf("%s must be used, but no more than %d can be", text.Counted(t.fewest, "vehicle"), t.largest.Most)
	case len(t.types) > 1:
		var room []float64
		for _, k := range t.types {
			room = append(room, t.Fleet[k].Capacity*float64(t.Fleet[k].Most))
		}
		if total := decimal.Sum(t.requiredDemands()); !slices.ContainsFunc(room, func(r float64) bool { return !limits(r) }) && surelyAbove(total, decimal.Sum(room)) {
			return fmt.Sprintf("the total demand is %s, but all vehicles together hold %s", text.Decimal(total), text.Decimal(decimal.Sum(room)))
		}
	}
	return t.largest.WhyTooSmall("customer")
}

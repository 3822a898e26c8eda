package routing

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Request is a Load that one route takes from a customer to another. An instance with requests has no demands, and the
// capacity limits what is on board at any moment.
type Request struct {
	Pickup, Delivery int
	Load             float64
}

func (in *Instance) validateRequests() error {
	if len(in.Requests) > 0 && slices.ContainsFunc(in.Stops, func(s Stop) bool { return s.Demand > 0 }) {
		return errors.New("an instance cannot have both requests and demands")
	}
	taken := map[int]bool{}
	for _, v := range in.Fleet {
		taken[v.Start], taken[v.End] = true, true
	}
	for r, request := range in.Requests {
		for _, stop := range [2]int{request.Pickup, request.Delivery} {
			if !in.has(stop) || taken[stop] || in.Stops[stop].Optional || in.Stops[stop].Prize != 0 || !areAmounts(request.Load) {
				return fmt.Errorf("request %d needs a load that is not negative, and two required customers of its own without prizes", r+1)
			}
			taken[stop] = true
		}
	}
	return nil
}

func (t *task) indexRequests() {
	t.requestAt = make([]*Request, len(t.Stops))
	for r, request := range t.Requests {
		t.requestAt[request.Pickup], t.requestAt[request.Delivery] = &t.Requests[r], &t.Requests[r]
	}
}

func (t *task) isPickup(stop int) bool {
	return t.requestAt[stop] != nil && t.requestAt[stop].Pickup == stop
}

func (t *task) isDelivery(stop int) bool { return t.requestAt[stop] != nil && !t.isPickup(stop) }

// loaded is what a vehicle takes on at a stop, which is negative at a delivery.
func (t *task) loaded(stop int) float64 {
	switch request := t.requestAt[stop]; {
	case request == nil:
		return 0
	case request.Pickup == stop:
		return request.Load
	default:
		return 0 - request.Load
	}
}

// keepsOrder is false for a leg that would put a delivery before its pickup, or leave a load on board. No other leg is
// left out for the requests' sake, since the pricer needs those that skip a delivery.
func (t *task) keepsOrder(from, to int) bool {
	if t.isDelivery(to) && t.isDepot[from] {
		return false
	}
	return (!t.isPickup(from) || !t.isDepot[to]) && (!t.isDelivery(from) || t.requestAt[from].Pickup != to)
}

// addRequests is the model of Pessoa et al. (2020, §4.6). Only pickups have rows and sets.
func (g *graphMaker) addRequests() {
	var onBoard *model.ResourceBuilder
	if len(g.Requests) > 0 && limits(g.vehicle.Capacity) {
		onBoard = g.graph.Resource(load, 0, g.vehicle.Capacity)
		for _, leg := range g.graph.Legs {
			leg.Arc.Uses(onBoard, g.loaded(leg.To))
		}
	}
	for _, request := range g.Requests {
		g.graph.Request(request.Pickup, request.Delivery)
	}
}

// carry returns the most that a route has on board, and is empty or completes "route 3 " with a request that it fails.
func (t *task) carry(route Route) (peak float64, cause string) {
	var open []*Request
	for _, c := range route.Customers {
		request := t.requestAt[c]
		if place := slices.Index(open, request); place >= 0 {
			open = slices.Delete(open, place, place+1)
		} else if t.isDelivery(c) {
			return peak, fmt.Sprintf("makes delivery %s without having made its pickup %s", t.called(c), t.called(request.Pickup))
		} else if request != nil {
			open = append(open, request)
			loads := make([]float64, len(open))
			for i, r := range open {
				loads[i] = r.Load
			}
			peak = max(peak, decimal.Sum(loads))
			if capacity := t.Fleet[route.Type].Capacity; exceeds(peak, capacity) {
				return peak, fmt.Sprintf("carries %s after pickup %s, more than the capacity of %s", text.Decimal(peak), t.called(c), text.Decimal(capacity))
			}
		}
	}
	if len(open) > 0 {
		return peak, fmt.Sprintf("makes pickup %s, but not its delivery %s", t.called(open[0].Pickup), t.called(open[0].Delivery))
	}
	return peak, ""
}

// whyUnserved is empty, or the reason why no vehicle can serve a request.
func (t *task) whyUnserved(ctx context.Context, r Request) (reason string) {
	for _, k := range t.types {
		if t.whyNoRoute(Route{Type: k, Customers: []int{r.Pickup, r.Delivery}}) == "" {
			return ""
		}
		if capacity := t.Fleet[k].Capacity; exceeds(r.Load, capacity) {
			reason = fmt.Sprintf("pickup %s has the load %s, more than the %s that a vehicle holds", t.called(r.Pickup), text.Decimal(r.Load), text.Decimal(capacity))
			continue
		}
		for _, c := range [2]int{r.Pickup, r.Delivery} {
			if unreachable := t.whyUnreachable(ctx, c); unreachable != "" {
				return unreachable
			}
		}
		if reason = t.whyLate(ctx, k, r); reason == "" {
			return ""
		}
	}
	return reason
}

// whyLate is empty, or says that not even the quickest way from a pickup reaches its delivery in time.
func (t *task) whyLate(ctx context.Context, k int, r Request) string {
	if !t.timed {
		return ""
	}
	time := t.survey(ctx, k).resources[0]
	earliest := t.spread(ctx, r.Pickup, time.least[r.Pickup], time.upper, func(at, next int, level float64) float64 {
		if at == next {
			return level
		}
		return max(time.lower[next], level+time.use(at, next))
	})[r.Delivery]
	if ctx.Err() != nil || !surelyAbove(earliest, time.most[r.Delivery]) {
		return ""
	}
	return fmt.Sprintf("delivery %s must start by %s, but no vehicle from its pickup %s is there before %s",
		t.called(r.Delivery), shown(t.Display.Clock, time.most[r.Delivery]), t.called(r.Pickup), shown(t.Display.Clock, earliest))
}

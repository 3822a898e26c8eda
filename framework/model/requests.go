package model

import (
	"fmt"
	"slices"
)

// Request ties two vertices of a graph. A path opens the request at Pickup, where it must not be open, and closes it
// at Delivery, where it must be. No request is open at the sink. It is the short form of a non-disposable resource
// between zero and one.
type Request struct {
	Pickup, Delivery int32
}

// Request makes every path that visits one of two vertices visit both, the pickup first.
func (g *GraphBuilder) Request(pickup, delivery int) *GraphBuilder {
	g.graph.Requests = append(g.graph.Requests, Request{Pickup: int32(pickup), Delivery: int32(delivery)})
	return g
}

// HasRequests tells whether some graph has requests.
func (m *Model) HasRequests() bool {
	return slices.ContainsFunc(m.Graphs, func(g Graph) bool { return len(g.Requests) > 0 })
}

// RequestsAt gives for each vertex the number of the request that it opens or closes, or None.
func (g *Graph) RequestsAt() []int32 {
	at := slices.Repeat([]int32{None}, g.Vertices)
	for r, request := range g.Requests {
		at[request.Pickup], at[request.Delivery] = int32(r), int32(r)
	}
	return at
}

func checkRequests(g *Graph) error {
	taken := map[int32]bool{}
	for r, request := range g.Requests {
		for _, v := range [2]int32{request.Pickup, request.Delivery} {
			switch {
			case v < 0 || int(v) >= g.Vertices:
				return fmt.Errorf("request %d: vertex %d does not exist", r, v)
			case v == g.Source || v == g.Sink:
				return fmt.Errorf("request %d: vertex %d is the source or the sink", r, v)
			case taken[v]:
				return fmt.Errorf("request %d: vertex %d is a pickup or a delivery already", r, v)
			}
			taken[v] = true
		}
	}
	return nil
}

// checkServed reports a request that a walk does not serve in order.
func (g *Graph) checkServed(arcs []int32) error {
	if len(g.Requests) == 0 {
		return nil
	}
	at := g.RequestsAt()
	var open []int32
	for _, arc := range arcs {
		v := g.Head[arc]
		if at[v] == None {
			continue
		}
		switch place, request := slices.Index(open, at[v]), g.Requests[at[v]]; {
		case v == request.Pickup && place < 0:
			open = append(open, at[v])
		case v == request.Pickup:
			return fmt.Errorf("the pickup at vertex %d is made again before its delivery", v)
		case place < 0:
			return fmt.Errorf("the delivery at vertex %d does not follow its pickup at vertex %d", v, request.Pickup)
		default:
			open = slices.Delete(open, place, place+1)
		}
	}
	if len(open) > 0 {
		return fmt.Errorf("the pickup at vertex %d is not delivered", g.Requests[open[0]].Pickup)
	}
	return nil
}

package additive

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// partition groups the customers. The depot stays alone.
type partition struct {
	groups routesearch.Groups
	// used marks the arcs of the last flow.
	used []bool
}

// addFlows merges groups of customers that the last flow leaves too seldom, and raises the bound by the cheapest
// flow that leaves and enters each group as often as its load needs.
func (s *search) addFlows(ctx context.Context) {
	p := partition{used: make([]bool, len(s.arcs))}
	p.groups.Reset(s.Nodes())
	for _, k := range slices.Concat(s.starts, s.next) {
		p.used[k] = true
	}
	for idle := 0; idle < s.settings.Patience && s.bound <= s.Limit() && s.mergeViolated(&p); idle++ {
		gain, feasible := s.flowBetween(ctx, &p)
		if !feasible {
			s.bound = routesearch.Unlimited
		} else if gain > 0 {
			s.bound, idle = s.bound+gain, -1
		}
	}
}

// mergeViolated merges each connected part of the flow without the depot whose capacity cut is violated.
func (s *search) mergeViolated(p *partition) (merged bool) {
	parts, load, visits := slices.Clone(p.groups), make([]int64, s.Nodes()), make([]int32, s.Nodes())
	for k, a := range s.arcs {
		if p.used[k] && a.tail != s.Depot && a.head != s.Depot {
			parts.Join(a.tail, a.head)
		}
	}
	for v := range s.Depot {
		load[parts.Of(v)] += s.Demands[v]
	}
	for k, a := range s.arcs {
		if p.used[k] && a.tail == s.Depot {
			visits[parts.Of(a.head)]++
		}
	}
	for v := range s.Depot {
		if part := parts.Of(v); visits[part] < s.Vehicles(load[part]) {
			merged = p.groups.Join(part, v) || merged
		}
	}
	s.ticks += int64(len(s.arcs))
	return merged
}

// flowBetween solves the relaxation R1 of Toth and Vigo, section 2.3.1.2, and leaves its residual costs. The network
// has four layers with a place for each node: where arcs leave it and enter it, and for a group of several customers
// its source and sink. The link from that source to that sink carries the number of arcs inside the group.
func (s *search) flowBetween(ctx context.Context, p *partition) (gain int64, feasible bool) {
	net, n := &s.layers, int32(s.Nodes())
	net.Reset(4 * s.Nodes())
	clear(net.Potential)
	size, load, left, entered := make([]int32, n), make([]int64, n), make([]int32, n), make([]int32, n)
	for v := range n {
		size[p.groups.Of(v)]++
		load[p.groups.Of(v)] += s.Demands[v]
	}
	for k, a := range s.arcs {
		if p.groups.Of(a.tail) == p.groups.Of(a.head) {
			net.Link(a.tail, n+a.head, 0, 0)
		} else if link := net.Link(a.tail, n+a.head, 2, a.residual); p.used[k] && a.residual == 0 {
			net.Send(link, 1)
		}
	}
	inside := make([]int32, n)
	for v := range n {
		group := p.groups.Of(v)
		if size[group] == 1 {
			net.Excess[v] += s.degree(v)
			net.Excess[n+v] -= s.degree(v)
			continue
		}
		left[v], entered[v] = net.Link(2*n+group, v, 1, 0), net.Link(n+v, 3*n+group, 1, 0)
		net.Excess[2*n+group]++
		net.Excess[3*n+group]--
		net.Send(left[v], -net.Excess[v])
		if net.Send(entered[v], net.Excess[n+v]); v == group {
			if size[group] < s.Vehicles(load[group]) {
				return 0, false
			}
			inside[group] = net.Link(2*n+group, 3*n+group, size[group]-s.Vehicles(load[group]), 0)
		}
	}
	net.Link(s.Depot, n+s.Depot, s.Most-s.Fewest, 0)
	if gain, feasible = net.Solve(ctx); !feasible {
		return 0, false
	}
	// A link that is not full has a positive reduced cost for each arc that it carries, and a full one a negative
	// one for each arc inside the group that takes such an arc's place. Link 0 is an arc's, and stands for none.
	price := func(link int32, sign int64) int64 {
		if link == 0 {
			return 0
		}
		return max(0, sign*net.Reduced(link))
	}
	for k := range int32(len(s.arcs)) {
		a := &s.arcs[k]
		if group := p.groups.Of(a.tail); group == p.groups.Of(a.head) {
			a.residual += price(inside[group], 1) + price(left[a.tail], -1) + price(entered[a.head], -1)
		} else {
			a.residual = net.Reduced(2*k) + price(left[a.tail], 1) + price(entered[a.head], 1)
		}
		p.used[k] = net.Flow(2*k) > 0
	}
	s.ticks += 6 * int64(len(s.arcs))
	return gain, true
}

// Package split makes branching candidates of sums that are integral in every solution.
package split

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Option is a sum that a brancher could offer.
type Option struct {
	Key      string
	Priority int
	// Value is the sum's at the point.
	Value float64
	// Appeal orders the options of one priority, the highest first.
	Appeal float64
	// Terms is called only for the options that are offered.
	Terms func() model.Linear
}

// Fractionality is the distance to the nearest integer.
func Fractionality(value float64) float64 { return math.Abs(value - math.Round(value)) }

// Propose answers a request with the most appealing of the fractional options, and with those that it knows.
func Propose(request *component.ProposeRequest, options []Option) component.ProposeResponse {
	options = slices.DeleteFunc(options, func(o Option) bool { return Fractionality(o.Value) <= tolerance.Integrality })
	slices.SortStableFunc(options, func(a, b Option) int {
		return cmp.Or(cmp.Compare(b.Priority, a.Priority), cmp.Compare(b.Appeal, a.Appeal))
	})
	var response component.ProposeResponse
	for rank, o := range options {
		if rank >= request.Count && !slices.Contains(request.Known, o.Key) {
			continue
		}
		terms := o.Terms()
		response.Candidates = append(response.Candidates, component.Candidate{
			Key: o.Key, Priority: o.Priority,
			Down: component.Decision{Row: model.Row{Name: o.Key, Terms: terms, Lower: math.Inf(-1), Upper: math.Floor(o.Value)}},
			Up:   component.Decision{Row: model.Row{Name: o.Key, Terms: terms, Lower: math.Ceil(o.Value), Upper: math.Inf(1)}},
		})
	}
	return response
}

// Ruling is a way to split a node by rules for paths.
type Ruling struct {
	Key      string
	Appeal   float64
	Down, Up model.Rules
}

// ProposeRules is Propose for rulings.
func ProposeRules(request *component.ProposeRequest, priority int, rulings []Ruling) (response component.ProposeResponse) {
	slices.SortStableFunc(rulings, func(a, b Ruling) int { return cmp.Compare(b.Appeal, a.Appeal) })
	for rank, r := range rulings {
		if rank < request.Count || slices.Contains(request.Known, r.Key) {
			response.Candidates = append(response.Candidates, component.Candidate{
				Key: r.Key, Priority: priority, Down: component.Decision{Rules: r.Down}, Up: component.Decision{Rules: r.Up},
			})
		}
	}
	return response
}

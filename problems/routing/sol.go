package routing

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// writeSol writes CVRPLIB's format. With several vehicle types a further line has that of each route.
func (t *task) writeSol(routes []Route, objective float64) []byte {
	var sol, types bytes.Buffer
	for r, route := range routes {
		fmt.Fprintf(&sol, "Route #%d:", r+1)
		for _, c := range route.Customers {
			fmt.Fprint(&sol, " ", t.Stops[c].ID-t.Display.FirstID)
		}
		sol.WriteByte('\n')
		fmt.Fprint(&types, " ", route.Type+1)
	}
	if len(t.Fleet) > 1 && len(routes) > 0 {
		fmt.Fprintf(&sol, "Types:%s\n", &types)
	}
	fmt.Fprintf(&sol, "Cost %s\n", text.Decimal(objective))
	return sol.Bytes()
}

// remarks begin the lines that say nothing about the routes, in the files of CVRPLIB and of SINTEF.
var remarks = []string{"time", "optimal", "instance", "author", "date", "reference", "solution"}

func (t *task) readSol(s *text.Scanner, read *solutionFile) (err error) {
	var listed solutionFile
	var types []int
	for err == nil && s.Next() {
		lower := strings.ToLower(s.Text)
		_, list, hasColon := strings.Cut(s.Text, ":")
		switch {
		case strings.HasPrefix(lower, "cost"):
			s.Text, read.cost = strings.TrimLeft(lower[len("cost"):], ": \t"), new(0.0)
			*read.cost, err = s.Number("the cost")
		case strings.HasPrefix(lower, "route") && hasColon:
			var route Route
			route.Customers, err = readList(s, list, "customer", func(number int) (int, bool) {
				stop, found := t.byID[number+t.Display.FirstID]
				return stop, found
			})
			listed.routes, listed.lines = append(listed.routes, route), append(listed.lines, s.Line)
		case strings.HasPrefix(lower, "types") && hasColon:
			types, err = readList(s, list, "vehicle type", func(number int) (int, bool) { return number - 1, number >= 1 && number <= len(t.Fleet) })
		case slices.ContainsFunc(remarks, func(remark string) bool { return strings.HasPrefix(lower, remark) }):
		default:
			err = s.Errorf(`%s is neither "Route #k: ..." nor "Cost ..."`, text.Quote(s.Text))
		}
	}
	if err == nil && types != nil && len(types) != len(listed.routes) {
		err = s.Errorf("the file has %s, but the types of %d", text.Counted(len(listed.routes), "route"), len(types))
	}
	if err != nil {
		return err
	}
	for r, route := range listed.routes {
		if types != nil {
			route.Type = types[r]
		}
		read.add(route, listed.lines[r])
	}
	if types == nil && len(t.Fleet) > 1 && len(read.routes) > 0 {
		t.guessTypes(read.routes)
		read.notes = []string{`the solution has no line "Types:", so each route got the cheapest vehicle that was left`}
	}
	return nil
}

func readList(s *text.Scanner, list, what string, find func(number int) (int, bool)) (indices []int, err error) {
	for s.Text = strings.TrimSpace(list); s.Text != ""; {
		number, err := s.Integer("a " + what)
		if err != nil {
			return nil, err
		}
		index, found := find(number)
		if !found {
			return nil, s.Errorf("%s %d does not exist", what, number)
		}
		indices = append(indices, index)
	}
	return indices, nil
}

// guessTypes lets the routes that fit the fewest types choose first. One that fits none keeps its type.
func (t *task) guessTypes(routes []Route) {
	costs, order, used := make([][]float64, len(routes)), make([]int, len(routes)), make([]int, len(t.Fleet))
	fitting := make([]int, len(routes))
	for r, route := range routes {
		order[r], costs[r] = r, slices.Repeat([]float64{math.Inf(1)}, len(t.Fleet))
		if slices.ContainsFunc(route.Customers, func(c int) bool { return t.isDepot[c] }) {
			continue
		}
		for _, route.Type = range t.types {
			if t.whyNoRoute(route) == "" {
				costs[r][route.Type], fitting[r] = decimal.Sum(t.costs(route, new(t.trip(route)))), fitting[r]+1
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return fitting[a] - fitting[b] })
	for _, r := range order {
		least := math.Inf(1)
		for k, cost := range costs[r] {
			if cost < least && used[k] < t.Fleet[k].Most {
				routes[r].Type, least = k, cost
			}
		}
		used[routes[r].Type]++
	}
}

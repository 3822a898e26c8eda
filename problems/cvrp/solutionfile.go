package cvrp

import (
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

// solutionFile is what a solution file says.
type solutionFile struct {
	routes [][]int
	// lines holds each route's line, or zero.
	lines []int
	cost  *float64
}

func (f *solutionFile) add(route []int, line int) {
	if len(route) > 0 {
		f.routes, f.lines = append(f.routes, route), append(f.lines, line)
	}
}

// readSolution reads and checks a JSON result, a .tour file or a .sol file, which it tells apart by their content.
func (in *instance) readSolution(file component.File) (read solutionFile, err error) {
	switch {
	case tsplib.IsTour(file):
		err = in.readTour(file, &read)
	case strings.HasPrefix(strings.TrimSpace(text.Decode(file.Content)), "{"):
		err = in.readJSON(file, &read)
	default:
		err = in.readSol(text.NewScanner(file), &read)
	}
	if err != nil {
		return read, err
	}
	if fault := in.check(read.routes); fault != nil {
		return read, text.ErrorAt(file.Name, slices.Concat([]int{0}, read.lines)[fault.route+1], "%s", fault.cause)
	}
	return read, nil
}

func (in *instance) readJSON(file component.File, read *solutionFile) error {
	result, objective, err := text.ReadResult[jsonSolution](file)
	if err != nil {
		return err
	}
	name := file.Name
	if read.cost = objective; result.Routes == nil {
		return text.ErrorAt(name, 0, "the result holds no routes")
	}
	depot := in.ids[in.depot]
	for r, route := range result.Routes {
		last := len(route.Nodes) - 1
		if last < 2 || route.Nodes[0] != depot || route.Nodes[last] != depot {
			return text.ErrorAt(name, 0, "route %d must lead from the depot %d to a customer and back", r+1, depot)
		}
		var customers []int
		for _, id := range route.Nodes[1:last] {
			node, found := slices.BinarySearch(in.ids, id)
			if !found {
				return text.ErrorAt(name, 0, "route %d visits node %d, which does not exist", r+1, id)
			}
			customers = append(customers, node)
		}
		read.add(customers, 0)
	}
	return nil
}

// readSol reads CVRPLIB's format, in which a customer's number is its id less the lowest id.
func (in *instance) readSol(s *text.Scanner, read *solutionFile) error {
	for s.Next() {
		lower := strings.ToLower(s.Text)
		_, list, hasColon := strings.Cut(s.Text, ":")
		switch {
		case strings.HasPrefix(lower, "cost"):
			s.Text = strings.TrimLeft(lower[len("cost"):], ": \t")
			cost, err := s.Number("the cost")
			if err != nil {
				return err
			}
			read.cost = &cost
		case strings.HasPrefix(lower, "route") && hasColon:
			var route []int
			for s.Text = strings.TrimSpace(list); s.Text != ""; {
				number, err := s.Integer("a customer")
				if err != nil {
					return err
				}
				node, found := slices.BinarySearch(in.ids, number+in.ids[0])
				if !found {
					return s.Errorf("customer %d does not exist", number)
				}
				route = append(route, node)
			}
			read.add(route, s.Line)
		case strings.HasPrefix(lower, "time"), strings.HasPrefix(lower, "optimal"):
		default:
			return s.Errorf(`%s is neither "Route #k: ..." nor "Cost ..."`, text.Quote(s.Text))
		}
	}
	return nil
}

// readTour reads one tour through all routes, in which ids above the highest are copies of the depot.
func (in *instance) readTour(file component.File, read *solutionFile) error {
	listed, err := tsplib.ReadTour(file)
	if err != nil {
		return err
	}
	tour, lines := listed.IDs, listed.Lines
	for k, id := range tour {
		node, found := slices.BinarySearch(in.ids, id)
		if node == len(in.ids) {
			node = in.depot
		} else if !found {
			return text.ErrorAt(file.Name, lines[k], "node %d does not exist", id)
		}
		tour[k] = node
	}
	first := slices.Index(tour, in.depot)
	if first < 0 {
		return text.ErrorAt(file.Name, lines[len(lines)-1], "the tour never visits the depot")
	}
	var route []int
	for k := 1; k <= len(tour); k++ {
		if at := (first + k) % len(tour); tour[at] != in.depot {
			route = append(route, tour[at])
		} else {
			read.add(route, lines[(at+len(tour)-len(route))%len(tour)])
			route = nil
		}
	}
	return nil
}

// giantTour writes what readTour reads.
func (in *instance) giantTour(routes [][]int, cost float64) []byte {
	tour := []int{in.ids[in.depot]}
	for r, route := range routes {
		if r > 0 {
			tour = append(tour, in.ids[len(in.ids)-1]+r)
		}
		for _, c := range route {
			tour = append(tour, in.ids[c])
		}
	}
	return tsplib.WriteTour(in.name, cost, tour)
}

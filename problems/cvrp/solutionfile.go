package cvrp

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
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

// misstates tells whether the file gives a cost that is not the true one, as far as it has digits.
func (f *solutionFile) misstates(cost float64) bool {
	if f.cost == nil {
		return false
	}
	allowed := tolerance.Zero * math.Abs(cost)
	if scale, short := decimal.Scale([]float64{*f.cost}); short {
		allowed = 0.5/scale + tolerance.Summation*math.Abs(cost)
	}
	return math.Abs(*f.cost-cost) > allowed
}

func (f *solutionFile) add(route []int, line int) {
	if len(route) > 0 {
		f.routes, f.lines = append(f.routes, route), append(f.lines, line)
	}
}

// readSolution reads and checks a JSON result, a .tour file or a .sol file, which it tells apart by their content.
func (in *instance) readSolution(file component.File) (read solutionFile, err error) {
	content := text.Decode(file.Content)
	if _, isTour := tsplib.Keywords(file)["TOUR_SECTION"]; isTour {
		err = in.readTour(text.NewScanner(file), &read)
	} else if strings.HasPrefix(strings.TrimSpace(content), "{") {
		err = in.readJSON(file.Name, content, &read)
	} else {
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

func (in *instance) readJSON(name, content string, read *solutionFile) error {
	var result struct {
		Objective *float64      `json:"objective"`
		Solution  *jsonSolution `json:"solution"`
		jsonSolution
	}
	if err := json.Unmarshal([]byte(content), &result); err != nil {
		offset := int64(0)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = syntax.Offset
		} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			offset = mismatch.Offset
		}
		return text.ErrorAt(name, 1+strings.Count(content[:min(int(offset), len(content))], "\n"), "not a result: %v", err)
	}
	if result.Solution != nil {
		result.Routes = result.Solution.Routes
	}
	if read.cost = result.Objective; result.Routes == nil {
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
func (in *instance) readTour(s *text.Scanner, read *solutionFile) error {
	for s.Next() {
		if strings.HasPrefix(strings.ToUpper(s.Text), "TOUR_SECTION") {
			break
		}
	}
	var tour, lines []int
	for s.Text = ""; s.AtNumber(); {
		id, err := s.Integer("a node")
		if err != nil {
			return err
		}
		if id == -1 {
			break
		}
		node, found := slices.BinarySearch(in.ids, id)
		if node == len(in.ids) {
			node = in.depot
		} else if !found {
			return s.Errorf("node %d does not exist", id)
		}
		tour, lines = append(tour, node), append(lines, s.Line)
	}
	first := slices.Index(tour, in.depot)
	if first < 0 {
		return s.Errorf("the tour never visits the depot")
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
func (in *instance) giantTour(routes [][]int) []byte {
	tour := []int{in.ids[in.depot]}
	for r, route := range routes {
		if r > 0 {
			tour = append(tour, in.ids[len(in.ids)-1]+r)
		}
		for _, c := range route {
			tour = append(tour, in.ids[c])
		}
	}
	return fmt.Appendf(nil, "TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n%s\n-1\nEOF\n", len(tour), strings.ReplaceAll(spaced(tour, 0), " ", "\n"))
}

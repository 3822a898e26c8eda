package routing

import (
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

// solutionFile is what a solution file says.
type solutionFile struct {
	routes []Route
	// lines holds each route's line, or zero.
	lines []int
	cost  *float64
	notes []string
	isSol bool
}

func (f *solutionFile) add(route Route, line int) {
	if len(route.Customers) > 0 {
		f.routes, f.lines = append(f.routes, route), append(f.lines, line)
	}
}

// hasTours tells whether one tour can list all routes.
func (t *task) hasTours() bool { return len(t.Fleet) == 1 && t.Fleet[0].Start == t.Fleet[0].End }

func (t *task) exports() []string {
	if t.hasTours() {
		return []string{".sol", ".tour"}
	}
	return []string{".sol"}
}

func (t *task) exported(routes []Route, objective float64) []component.File {
	files := []component.File{{Name: ".sol", Content: t.writeSol(routes, objective)}}
	if t.hasTours() {
		files = append(files, component.File{Name: ".tour", Content: t.writeTour(routes, objective)})
	}
	return files
}

// readSolution reads and checks a JSON result, a .tour file or a .sol file, which it tells apart by their content.
func (t *task) readSolution(file component.File) (read solutionFile, err error) {
	switch {
	case text.IsJSON(file):
		err = t.readJSON(file, &read)
	case tsplib.IsTour(file):
		err = t.readTour(file, &read)
	default:
		err = t.readSol(text.NewScanner(file), &read)
		read.isSol = true
	}
	if err != nil {
		return read, err
	}
	if fault := t.check(read.routes); fault != nil {
		return read, text.ErrorAt(file.Name, slices.Concat([]int{0}, read.lines)[fault.route+1], "%s", t.coverage(&read, fault.cause))
	}
	return read, nil
}

func (t *task) readJSON(file component.File, read *solutionFile) error {
	result, objective, err := text.ReadResult[jsonSolution](file)
	if err != nil {
		return err
	}
	if read.cost = objective; result.Routes == nil {
		return text.ErrorAt(file.Name, 0, "the result holds no routes")
	}
	for r, listed := range result.Routes {
		route, last := Route{Type: listed.VehicleType - 1}, len(listed.Nodes)-1
		if listed.VehicleType == 0 && len(t.Fleet) == 1 {
			route.Type = 0
		}
		if route.Type < 0 || route.Type >= len(t.Fleet) {
			return text.ErrorAt(file.Name, 0, "route %d needs a vehicle_type from 1 to %d", r+1, len(t.Fleet))
		}
		start, end := t.Stops[t.Fleet[route.Type].Start].ID, t.Stops[t.Fleet[route.Type].End].ID
		if last < 2 || listed.Nodes[0] != start || listed.Nodes[last] != end {
			return text.ErrorAt(file.Name, 0, "route %d must lead from the depot %d to a customer and on to the depot %d", r+1, start, end)
		}
		for _, id := range listed.Nodes[1:last] {
			stop, found := t.byID[id]
			if !found {
				return text.ErrorAt(file.Name, 0, "route %d visits node %d, which does not exist", r+1, id)
			}
			route.Customers = append(route.Customers, stop)
		}
		read.add(route, 0)
	}
	return nil
}

func (t *task) highestID() int {
	return slices.MaxFunc(t.Stops, func(a, b Stop) int { return a.ID - b.ID }).ID
}

// readTour reads one tour through all routes, in which ids above the highest are copies of the depot.
func (t *task) readTour(file component.File, read *solutionFile) error {
	if !t.hasTours() {
		return text.ErrorAt(file.Name, 0, "a tour cannot tell depots and vehicle types apart; give a .sol file or a JSON result")
	}
	listed, err := tsplib.ReadTour(file)
	if err != nil {
		return err
	}
	tour, lines, depot, highest := listed.IDs, listed.Lines, t.Fleet[0].Start, t.highestID()
	for k, id := range tour {
		stop, found := t.byID[id]
		if id > highest {
			stop = depot
		} else if !found {
			return text.ErrorAt(file.Name, lines[k], "node %d does not exist", id)
		}
		tour[k] = stop
	}
	first := slices.Index(tour, depot)
	if first < 0 {
		return text.ErrorAt(file.Name, lines[len(lines)-1], "the tour never visits the depot")
	}
	var route []int
	for k := 1; k <= len(tour); k++ {
		if at := (first + k) % len(tour); tour[at] != depot {
			route = append(route, tour[at])
		} else {
			read.add(Route{Customers: route}, lines[(at+len(tour)-len(route))%len(tour)])
			route = nil
		}
	}
	return nil
}

func (t *task) writeTour(routes []Route, objective float64) []byte {
	tour, highest := []int{t.Stops[t.Fleet[0].Start].ID}, t.highestID()
	for r, route := range routes {
		if r > 0 {
			tour = append(tour, highest+r)
		}
		for _, c := range route.Customers {
			tour = append(tour, t.Stops[c].ID)
		}
	}
	return tsplib.WriteTour(t.Name, objective, tour)
}

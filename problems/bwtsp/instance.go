package bwtsp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/internal/tour"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

// The keywords of the format.
const (
	kind         = "BWTSP"
	mostWhite    = "MAX_WHITE"
	longest      = "DISTANCE"
	blackSection = "BLACK_SECTION"
)

// completeUpTo is the most nodes of a model with a variable for each edge. Beyond it no proof is in reach.
const completeUpTo = 1000

type instance struct {
	routing.Instance
	graph tour.Graph
}

func readInstance(file component.File, rounding string) (*instance, error) {
	f, err := tsplib.ReadWith(file, tsplib.Extras{
		Values: []string{mostWhite, longest}, Tables: map[string]tsplib.Table{blackSection: {Of: "node", What: "colour", Width: 1}},
	})
	if err == nil {
		err = checkKeywords(f)
	}
	if err != nil {
		return nil, err
	}
	colours, err := readColours(f)
	if err != nil {
		return nil, err
	}
	in, space := &instance{graph: tour.Graph{Nodes: len(f.IDs), Colours: colours}}, f.Space(rounding)
	if len(f.IDs) > completeUpTo {
		in.graph.Sketch = &tour.Sketch{Space: space}
	}
	salesman := routing.NewVehicleType(colours.Black[0])
	salesman.Least, salesman.Most = 1, 1
	in.Instance = routing.Instance{
		Name: f.Name, Fleet: []routing.VehicleType{salesman}, Distance: f.Distances(rounding), Symmetric: true,
		Extension: routing.Extension{Check: in.check}, Display: routing.Display{Located: space != nil, FirstID: f.IDs[0]},
	}
	for node, id := range f.IDs {
		if in.Stops = append(in.Stops, routing.NewStop(id)); space != nil {
			in.Stops[node].X, in.Stops[node].Y = space.Points[node][0], space.Points[node][1]
		}
	}
	return in, nil
}

func checkKeywords(f *tsplib.File) error {
	for _, keyword := range []string{"CAPACITY", "VEHICLES", "DEMAND_SECTION", "DEPOT_SECTION"} {
		if f.Has(keyword) {
			return f.ErrorAt(keyword, "%s has no meaning for a black and white tour, whose limits are %s and %s", keyword, mostWhite, longest)
		}
	}
	switch {
	case f.Type != kind && f.Type != "":
		return f.ErrorAt("TYPE", "TYPE is %s, not %s", text.Quote(f.Type), kind)
	case len(f.IDs) < 3:
		return f.ErrorAt("DIMENSION", "a black and white tour needs 3 nodes or more, not %d", len(f.IDs))
	case !f.IsSymmetric():
		return f.ErrorAt("EDGE_WEIGHT_SECTION", "the distances of a black and white tour must be the same both ways")
	case len(f.IDs) > completeUpTo && f.Space("") == nil:
		return f.ErrorAt("EDGE_WEIGHT_SECTION", "a black and white tour of more than %d nodes needs coordinates, not a matrix", completeUpTo)
	case f.Values[mostWhite] != math.Trunc(f.Values[mostWhite]):
		return f.ErrorAt(mostWhite, "%s is %v, not a whole number", mostWhite, f.Values[mostWhite])
	}
	return f.Require(blackSection)
}

func readColours(f *tsplib.File) (*tour.Colours, error) {
	rows, err := f.NodeRows(blackSection)
	if err != nil {
		return nil, err
	}
	c := &tour.Colours{}
	for node, row := range rows {
		if mark := row.Values[0]; mark == 1 {
			c.Black = append(c.Black, node)
		} else if mark != 0 {
			return nil, f.RowError(row, "the colour of node %d is %v, neither 1 for black nor 0 for white", row.ID, mark)
		}
	}
	if len(c.Black) == 0 {
		return nil, f.ErrorAt(blackSection, "no node is black")
	}
	if c.MostWhite = len(rows) - len(c.Black); f.Has(mostWhite) {
		c.MostWhite = min(c.MostWhite, int(f.Values[mostWhite]))
	}
	if f.Has(longest) {
		c.Longest = new(f.Values[longest])
	}
	return c, nil
}

func (in *instance) order(route routing.Route) []int {
	return slices.Concat([]int{in.Fleet[0].Start}, route.Customers)
}

// check follows the kit's, so there is one route, and it has every node.
func (in *instance) check(routes []routing.Route) error {
	colours := in.graph.Colours
	for _, stretch := range colours.Stretches(in.order(routes[0])) {
		if excess := colours.Excess(stretch, in.Distance); excess != "" {
			return fmt.Errorf("the stretch from black node %d to black node %d %s", in.Stops[stretch[0]].ID, in.Stops[stretch[len(stretch)-1]].ID, excess)
		}
	}
	return nil
}

// whyInfeasible is empty, or a plain reason why there is no tour.
func (in *instance) whyInfeasible(ctx context.Context) string {
	c := in.graph.Colours
	if white := len(in.Stops) - len(c.Black); white > c.MostWhite*len(c.Black) {
		return fmt.Sprintf("there is room for %s beside %s, not for %d",
			text.Counted(c.MostWhite*len(c.Black), "white node"), text.Counted(len(c.Black), "black node"), white)
	}
	for node := 0; node < len(in.Stops) && c.Longest != nil && ctx.Err() == nil; node++ {
		if !in.hasNeighbours(node, *c.Longest+tolerance.Zero*max(1, *c.Longest)) {
			return fmt.Sprintf("node %d is too far from the others for a stretch of at most %s", in.Stops[node].ID, text.Decimal(*c.Longest))
		}
	}
	return ""
}

// hasNeighbours tells whether a node has two edges within a limit: each if it is black, and together if it is white.
func (in *instance) hasNeighbours(node int, limit float64) bool {
	shortest, black := math.Inf(1), in.graph.Colours.IsBlack(node)
	for other := range in.Stops {
		if other == node {
			continue
		}
		length := in.Distance(node, other)
		if length+shortest <= limit || (black && max(length, shortest) <= limit) {
			return true
		}
		shortest = min(shortest, length)
	}
	return false
}

// generate makes every fourth node black, and allows a third more white ones in a stretch than it has on average.
func generate(g *stops.Generator) {
	const period = 4
	size := len(g.Sites)
	// A tour has no depot, so its size counts every node.
	for g.Sites = g.Customers(); len(g.Sites) < 3; {
		g.Sites = append(g.Sites, g.Anywhere())
	}
	g.Name = strings.Replace(g.Name, fmt.Sprintf("-n%d-", size), fmt.Sprintf("-n%d-", len(g.Sites)), 1)
	g.Printf("NAME : %s\nCOMMENT : %s\nTYPE : %s\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\n", g.Name, g.Command, kind, len(g.Sites))
	g.Printf("%s : %d\n", mostWhite, period)
	vrplib.Section(g, "NODE_COORD_SECTION", func(s stops.Site) any { return fmt.Sprint(s.X, s.Y) })
	g.Printf("%s\n", blackSection)
	for node, rank := range g.Perm(len(g.Sites)) {
		g.Printf("%d %d\n", node+1, 1-min(1, rank%period))
	}
	g.Printf("EOF\n")
}

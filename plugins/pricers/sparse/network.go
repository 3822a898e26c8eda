package sparse

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/streetgraph"
	"github.com/cutprice/cutprice/internal/tolerance"
)

const (
	// A task is slight if a vehicle has room for it this many times. The load would hardly end a route that goes
	// round such tasks, so labels count them, and a route serves no more of them than there are.
	slightShare = 1024
	// mostGain is the scaled cost that no route, nor any part of one, falls below the negative of.
	mostGain = streetgraph.Far / 4
)

// move is a step of a label: deadheading along a street, or serving a chain of tasks.
type move struct {
	tail, head int32
	slight     int32
	cost       int64
	demand     float64
	tasks      []int32
	arcs       []int32
	memory     transfer
}

// network holds the moves of a node of the search tree, at the latest prices.
type network struct {
	*streetgraph.Graph
	// capacity and demands are whole numbers if the model's are short decimals.
	capacity float64
	demands  []float64
	// mostServices is the most that any route makes.
	slightTasks  int32
	mostServices float64

	moves []move
	// deadheading and serving list the moves that leave each vertex.
	deadheading, serving [][]int32
	chains               []chain
	// apart lists for each task those that the next move may not begin with.
	apart     [][]int32
	remembers bool

	// home holds the costs of the arcs, and the cheapest deadheading from the depot.
	home, links *streetgraph.Router
	// fixed is the cost that every route has. Costs are reduced costs times two to the power of exponent.
	fixed    int64
	exponent int
	// overcharge is the most that a route can have paid for negative deadheading that was counted as free.
	overcharge float64
}

func newNetwork(g *streetgraph.Graph) *network {
	n := &network{
		Graph: g, capacity: g.Capacity * (1 + tolerance.Resource), demands: slices.Clone(g.Demands),
		home: streetgraph.NewRouter(g), links: streetgraph.NewRouter(g),
	}
	n.links.Costs = n.home.Costs
	if scale, exact := decimal.Scale(g.Demands, []float64{g.Capacity}); exact {
		n.capacity = math.Round(g.Capacity * scale)
		for task, demand := range g.Demands {
			n.demands[task] = math.Round(demand * scale)
		}
	}
	for task, demand := range n.demands {
		if n.isSlight(int32(task)) {
			n.slightTasks++
		} else {
			n.mostServices = max(n.mostServices, math.Ceil(n.capacity/demand))
		}
	}
	n.mostServices += float64(n.slightTasks)
	return n
}

func (n *network) isSlight(task int32) bool { return n.demands[task]*slightShare <= n.capacity }

// setPrices gives each move its cost. The model's cycle variables keep the reduced costs of deadheading from being
// negative, but only as exactly as the duals are feasible. What is left counts as zero here and is taken off the bound.
func (n *network) setPrices(prices *component.Prices, meter *meter) {
	fixed := prices.Graphs[0] + prices.Arc(n.Graph.Graph, streetgraph.Leave) + prices.Arc(n.Graph.Graph, streetgraph.Return)
	gain := 0.0
	for _, arcs := range n.Services {
		gain = max(gain, -prices.Arc(n.Graph.Graph, arcs[0]))
	}
	_, size := math.Frexp(n.mostServices*gain + max(0, -fixed))
	n.exponent = math.Ilogb(float64(mostGain)) - 1 - size
	n.fixed, n.overcharge = n.scaled(fixed), 0
	for _, arcs := range n.Services {
		cost := n.scaled(prices.Arc(n.Graph.Graph, arcs[0]))
		n.home.Costs[arcs[0]], n.home.Costs[arcs[1]] = cost, cost
	}
	// Each street has two arcs, so this allows for deadheading along it twice.
	for _, arcs := range n.Deadheads {
		for _, arc := range arcs {
			price := prices.Arc(n.Graph.Graph, arc)
			n.home.Costs[arc], n.overcharge = n.scaled(max(price, 0)), n.overcharge-min(price, 0)
		}
	}
	n.home.Steps, n.links.Steps = 0, 0
	n.home.Spread(n.Depot)
	for m := range n.moves {
		if move := &n.moves[m]; len(move.tasks) <= 1 {
			move.cost = n.home.Costs[move.arcs[0]]
		}
	}
	for c := range n.chains {
		n.priceChain(&n.chains[c])
	}
	meter.ticks += int64(len(n.moves)+n.home.Steps+n.links.Steps) * 2 * ticksPerExtension
}

func (n *network) scaled(price float64) int64 {
	return int64(min(math.Floor(math.Ldexp(price, n.exponent)), float64(streetgraph.Far)))
}

// bound turns the least cost of a route into a bound on reduced costs.
func (n *network) bound(least int64) float64 {
	return (math.Ldexp(float64(least), -n.exponent) - n.overcharge) * (1 + tolerance.Summation)
}

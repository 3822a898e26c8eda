package tests

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/problems/routing"
)

// smallRouting is an awkward instance with a random mix of the kit's features. Its depots come first.
type smallRouting struct {
	routing.Instance
	depots  int
	options routing.Options
}

func randomRouting(random *rand.Rand, customers int) *smallRouting {
	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	// Numbers are whole, tenths, or no short decimals.
	unit := []float64{1, 10, math.Pi}[random.IntN(3)]
	draw := func(below int) float64 { return float64(random.IntN(below)) / unit }
	in := &smallRouting{depots: 1 + random.IntN(3)*random.IntN(2)}
	in.Symmetric, in.CollectsPrizes = !oneIn(3), oneIn(3)
	windows, grouped, serviced := oneIn(2), oneIn(4), oneIn(2)
	for i := range in.depots + customers {
		s := routing.NewStop(3 * i)
		if serviced && (i >= in.depots || oneIn(4)) {
			s.Service = draw(3) * 4
		}
		if i >= in.depots {
			s.Demand, s.Optional = draw(8), (in.CollectsPrizes || grouped) && !oneIn(5)
		}
		if i >= in.depots && in.CollectsPrizes {
			s.Prize = draw(40)
		}
		if windows && i >= in.depots && !oneIn(4) {
			s.Ready = draw(60)
			s.Due = s.Ready + draw(3)*float64(random.IntN(30))
		} else if windows && oneIn(2) {
			s.Ready, s.Due = draw(5), draw(60)+60/unit
		}
		in.Stops = append(in.Stops, s)
	}
	if in.Distance = randomMatrix(len(in.Stops), in.Symmetric, draw); oneIn(3) {
		in.Time = randomMatrix(len(in.Stops), in.Symmetric, draw)
	}
	for k := range in.depots + random.IntN(3)*random.IntN(2) {
		in.Fleet = append(in.Fleet, randomVehicle(random, k%in.depots, in.depots, unit))
	}
	for g := 0; grouped && g < 2; g++ {
		group := routing.Group{Name: strconv.Itoa(g)}
		for c := in.depots; c < len(in.Stops); c++ {
			if weight := draw(9); oneIn(2) {
				group.Stops, group.Weights = append(group.Stops, c), append(group.Weights, weight)
				group.Level += weight * float64(random.IntN(2))
			}
		}
		in.Groups = append(in.Groups, group)
	}
	switch count := 1 + random.IntN(4); random.IntN(8) {
	case 0:
		in.options.Vehicles = count
	case 1:
		in.options.MaxVehicles = count
	case 2:
		in.MaxRoutes = count
	case 3:
		in.options.VehicleCost = 7.5
	}
	return in
}

func randomMatrix(size int, symmetric bool, draw func(below int) float64) func(from, to int) float64 {
	matrix := make([]float64, size*size)
	for i := range size {
		for j := range i {
			if matrix[i*size+j], matrix[j*size+i] = draw(25), draw(25); symmetric {
				matrix[j*size+i] = matrix[i*size+j]
			}
		}
	}
	return func(from, to int) float64 { return matrix[from*size+to] }
}

func randomVehicle(random *rand.Rand, depot, depots int, unit float64) routing.VehicleType {
	v := routing.NewVehicleType(depot)
	sometimes := func(oneIn int, value *float64, least, spread int) {
		if random.IntN(oneIn) == 0 {
			*value = float64(least+random.IntN(spread)) / unit
		}
	}
	if v.Capacity = float64(7+7*random.IntN(3)) / unit; random.IntN(5) == 0 {
		v.Capacity = math.Inf(1)
	}
	sometimes(3, &v.MaxDuration, 35, 40)
	sometimes(4, &v.MaxLength, 30, 30)
	sometimes(3, &v.FixedCost, 0, 20)
	v.DistanceCost = []float64{1, 1, 1, 0, 1.1, 2.5}[random.IntN(6)]
	if random.IntN(4) == 0 {
		v.End = random.IntN(depots)
	}
	if random.IntN(3) == 0 {
		v.Most = random.IntN(4)
		v.Least = min(v.Most, random.IntN(4)/3)
	}
	return v
}

// cheapestRoutes tries every order of every subset of the customers.
func (in *smallRouting) cheapestRoutes(v routing.VehicleType) []float64 {
	const slack = 1e-9
	time := in.Time
	if time == nil {
		time = in.Distance
	}
	costs := slices.Repeat([]float64{math.Inf(1)}, 1<<(len(in.Stops)-in.depots))
	var extend func(at, subset int, clock, load, length, duration float64)
	extend = func(at, subset int, clock, load, length, duration float64) {
		for next, s := range in.Stops {
			isEnd := next == v.End && subset != 0
			if !isEnd && (next < in.depots || subset>>(next-in.depots)&1 == 1) {
				continue
			}
			spent := in.Stops[at].Service + time(at, next)
			clock, load, length, duration := max(s.Ready, clock+spent), load+s.Demand, length+in.Distance(at, next), duration+spent
			switch {
			case clock > s.Due+slack || load > v.Capacity+slack || length > v.MaxLength+slack || duration > v.MaxDuration+slack:
			case isEnd:
				costs[subset] = min(costs[subset], v.FixedCost+in.options.VehicleCost+v.DistanceCost*length)
			default:
				extend(next, subset|1<<(next-in.depots), clock, load, length, duration)
			}
		}
	}
	extend(v.Start, 0, in.Stops[v.Start].Ready, 0, 0, 0)
	return costs
}

// optimum is infinite if there is no solution.
func (in *smallRouting) optimum() float64 {
	customers, o := len(in.Stops)-in.depots, in.options
	nothing := func() []float64 { return slices.Repeat([]float64{math.Inf(1)}, 1<<customers) }
	// byCount has the least cost of serving each subset with each number of routes.
	byCount := [][]float64{nothing()}
	byCount[0][0] = 0
	flag := max(o.Vehicles, o.MaxVehicles)
	for _, v := range in.Fleet {
		if len(in.Fleet) == 1 && flag > 0 {
			if v.Most = flag; o.Vehicles > 0 {
				v.Least = flag
			}
		}
		routes, next := in.cheapestRoutes(v), make([][]float64, customers+1)
		for count := range next {
			next[count] = nothing()
		}
		for before, costs := range byCount {
			for more := 0; more <= min(v.Most, customers-before); more++ {
				for subset := 0; subset < len(costs) && more >= v.Least; subset++ {
					next[before+more][subset] = min(next[before+more][subset], costs[subset])
				}
				costs = testkit.Repeat(costs, routes, 1, 1)
			}
		}
		byCount = next
	}
	if flag == 0 {
		flag = in.MaxRoutes
	}
	best := math.Inf(1)
	for count, costs := range byCount {
		for subset := 0; subset < len(costs) && count >= o.Vehicles && (flag == 0 || count <= flag); subset++ {
			best = min(best, costs[subset]-in.worth(subset))
		}
	}
	if in.CollectsPrizes {
		return -best
	}
	return best
}

// worth is the prizes of a subset, or minus infinity if it is not enough.
func (in *smallRouting) worth(subset int) (prizes float64) {
	isServed := func(stop int) bool { return subset>>(stop-in.depots)&1 == 1 }
	for c := in.depots; c < len(in.Stops); c++ {
		if isServed(c) {
			prizes += in.Stops[c].Prize
		} else if !in.Stops[c].Optional {
			return math.Inf(-1)
		}
	}
	for _, g := range in.Groups {
		missing := g.Level
		for i, stop := range g.Stops {
			if isServed(stop) {
				missing -= g.Weights[i]
			}
		}
		if missing > 1e-9 {
			return math.Inf(-1)
		}
	}
	return prizes
}

package routing

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/fleet"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// task is a valid instance with the options applied.
type task struct {
	Instance
	customers []int
	isDepot   []bool
	byID      map[int]int
	// requestAt has each stop's request, or nil.
	requestAt []*Request
	// types lists the vehicle types that have vehicles.
	types []int
	// holds has, for each vehicle type, its capacity and the demand of each stop on a scale where they add up exactly.
	holds []fleet.Fleet
	// largest has the largest capacity, the demands of the required customers, and the most routes of all types.
	largest fleet.Fleet
	// fewest routes make a solution.
	fewest int
	// timed says that a stop closes, and fleetIsFree that nobody has limited the number of routes.
	timed, fleetIsFree bool
	// lazyLoad says that capacity cuts take the place of the load as a resource.
	lazyLoad bool
	// reaches has an entry for each vehicle type, once it is needed.
	reaches []*reach
}

func newTask(in Instance, o Options) (*task, error) {
	if _, err := fleet.New(nil, 1, o.Vehicles, o.MaxVehicles); err != nil {
		return nil, err
	}
	t := &task{Instance: in, isDepot: make([]bool, len(in.Stops)), byID: map[int]int{}, reaches: make([]*reach, len(in.Fleet))}
	t.apply(o)
	t.indexRequests()
	for k, v := range t.Fleet {
		if t.isDepot[v.Start], t.isDepot[v.End] = true, true; v.Most > 0 {
			t.types = append(t.types, k)
		}
	}
	for i, s := range t.Stops {
		if t.byID[s.ID], t.timed = i, t.timed || limits(s.Due); !t.isDepot[i] {
			t.customers = append(t.customers, i)
		}
	}
	if t.Time == nil {
		t.Time = t.Distance
	}
	t.weigh(o.Vehicles)
	t.lazyLoad = t.hasSlackCapacity()
	return t, nil
}

// apply lets a flag overrule the file's limit on all routes, which is that of the vehicle type if there is only one.
func (t *task) apply(o Options) {
	t.Fleet = slices.Clone(t.Fleet)
	for k := range t.Fleet {
		t.Fleet[k].FixedCost = decimal.Sum([]float64{t.Fleet[k].FixedCost, o.VehicleCost})
	}
	flag := cmp.Or(o.Vehicles, o.MaxVehicles)
	t.MaxRoutes = cmp.Or(flag, t.MaxRoutes)
	if only := &t.Fleet[0]; len(t.Fleet) == 1 && t.MaxRoutes > 0 {
		only.Least, only.Most = cmp.Or(o.Vehicles, only.Least), cmp.Or(flag, min(only.Most, t.MaxRoutes))
	}
	t.fleetIsFree = t.MaxRoutes == 0 && t.Fleet[0].Most == NewVehicleType(0).Most
}

func (t *task) weigh(exactly int) {
	var all, required []float64
	for i, s := range t.Stops {
		if all = append(all, s.Demand); t.isRequired(i) {
			required = append(required, s.Demand)
		}
	}
	ample, largest, most := math.Ceil(decimal.Sum(all))+1, 0.0, 0
	for _, v := range t.Fleet {
		if !limits(v.Capacity) {
			v.Capacity = ample
		}
		// Without limits on the vehicles there is no error.
		hold, _ := fleet.New(all, v.Capacity, 0, 0)
		if t.holds = append(t.holds, hold); v.Most > 0 {
			largest = max(largest, v.Capacity)
		}
		t.fewest, most = t.fewest+min(v.Least, math.MaxInt32), most+min(v.Most, len(t.customers))
	}
	t.fewest = max(t.fewest, exactly)
	t.largest, _ = fleet.New(required, cmp.Or(largest, ample), 0, 0)
	t.largest.Most = min(most, len(t.customers)-len(t.Requests), cmp.Or(t.MaxRoutes, most))
}

func limits(limit float64) bool { return !math.IsInf(limit, 1) }

func (t *task) isRequired(stop int) bool { return !t.isDepot[stop] && !t.Stops[stop].Optional }

// isReversible tells whether the way between two customers is as good as the way back.
func (t *task) isReversible() bool { return t.Symmetric && !t.timed && len(t.Requests) == 0 }

func (t *task) allows(from, to int) bool {
	return t.Extension.Allows == nil || t.Extension.Allows(from, to)
}

// called is how messages refer to a stop.
func (in *Instance) called(stop int) string {
	if name := in.Stops[stop].Name; name != "" {
		return text.Quote(name)
	}
	return strconv.Itoa(in.Stops[stop].ID)
}

// label is how a summary does.
func (in *Instance) label(stop int) string {
	return cmp.Or(in.Stops[stop].Name, strconv.Itoa(in.Stops[stop].ID))
}

// shown writes a value by a function of the [Display], if there is one.
func shown(write func(float64) string, value float64) string {
	if write != nil {
		return write(value)
	}
	return text.Decimal(decimal.Round(value, 1e4))
}

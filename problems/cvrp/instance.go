package cvrp

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

// instance numbers its nodes from zero in the order of their ids.
type instance struct {
	name      string
	ids       []int
	depot     int
	customers []int
	distance  func(from, to int) float64
	symmetric bool
	// Demands and the capacity are the file's times loadScale, which makes them integers if they are short decimals.
	demands             []float64
	capacity, loadScale float64
	vehicleCost         float64
	// A solution has from fewest to most routes. fleetIsFree says that nobody has limited them.
	fewest, most int
	fleetIsFree  bool
}

func readInstance(file component.File, o options) (*instance, error) {
	f, err := tsplib.Read(file)
	if err != nil {
		return nil, err
	}
	if f.Type != "" && !slices.Contains(types, f.Type) {
		return nil, f.ErrorAt("TYPE", "TYPE is %s, not CVRP", text.Quote(f.Type))
	}
	if err := f.Require("CAPACITY", "DEMAND_SECTION", "DEPOT_SECTION"); err != nil {
		return nil, err
	}
	if len(f.Depots) != 1 {
		return nil, f.ErrorAt("DEPOT_SECTION", "DEPOT_SECTION lists %d depots, but CVRP has one", len(f.Depots))
	}
	if depot := f.Depots[0]; f.Demands[depot] != 0 {
		return nil, f.DemandErrorAt(depot, "node %d is the depot, so its demand must be 0", f.IDs[depot])
	}
	in := &instance{
		name: cmp.Or(f.Name, strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name))),
		ids:  f.IDs, depot: f.Depots[0], distance: f.Distances(o.Rounding), symmetric: f.IsSymmetric(), vehicleCost: o.VehicleCost,
	}
	for node := range f.IDs {
		if node != in.depot {
			in.customers = append(in.customers, node)
		}
	}
	in.setLoads(f.Demands, f.Capacity)
	return in, in.setFleet(o, f.Vehicles)
}

func (in *instance) setLoads(demands []float64, capacity float64) {
	scale, exact := decimal.Scale(demands, []float64{capacity})
	if !exact {
		in.demands, in.capacity, in.loadScale = demands, capacity, 1
		return
	}
	for _, demand := range demands {
		in.demands = append(in.demands, math.Round(demand*scale))
	}
	in.capacity, in.loadScale = math.Round(capacity*scale), scale
}

// setFleet lets a flag overrule the file's VEHICLES.
func (in *instance) setFleet(o options, inFile int) error {
	if o.MaxVehicles > 0 && o.Vehicles > o.MaxVehicles {
		return component.BadInput("--vehicles %d contradicts --max-vehicles %d", o.Vehicles, o.MaxVehicles)
	}
	limit := cmp.Or(o.Vehicles, o.MaxVehicles, inFile)
	in.fewest, in.most, in.fleetIsFree = o.Vehicles, cmp.Or(limit, len(in.customers)), limit == 0
	return nil
}

// fits allows for the rounding errors of demands that are no short decimals. Integers below 1e12 are not affected.
func (in *instance) fits(load float64) bool {
	if in.capacity == math.Trunc(in.capacity) && load == math.Trunc(load) {
		return load <= in.capacity
	}
	return load <= in.capacity*(1+4*tolerance.Resource)
}

func (in *instance) loadOf(nodes []int) (load float64) {
	for _, node := range nodes {
		load += in.demands[node]
	}
	return load
}

func (in *instance) showLoad(load float64) string { return text.Decimal(load / in.loadScale) }

// vehiclesNeeded is the number of routes that the total demand alone calls for.
func (in *instance) vehiclesNeeded() int {
	if len(in.customers) == 0 {
		return 0
	}
	return max(1, int(math.Ceil(min(in.loadOf(in.customers)/in.capacity, text.MaxMagnitude)*(1-1e-11))))
}

func (in *instance) whyInfeasible() string {
	bulky := 0
	for _, c := range in.customers {
		if !in.fits(in.demands[c]) {
			return fmt.Sprintf("customer %d needs %s, more than the %s that a vehicle holds", in.ids[c], in.showLoad(in.demands[c]), in.showLoad(in.capacity))
		}
		if !in.fits(2 * in.demands[c]) {
			bulky++
		}
	}
	switch {
	case in.fewest > len(in.customers):
		return fmt.Sprintf("%s cannot all be used by %s", text.Counted(in.fewest, "vehicle"), text.Counted(len(in.customers), "customer"))
	case in.vehiclesNeeded() > in.most:
		return fmt.Sprintf("the total demand of %s needs %d vehicles of capacity %s, but the fleet has %d",
			in.showLoad(in.loadOf(in.customers)), in.vehiclesNeeded(), in.showLoad(in.capacity), in.most)
	case bulky > in.most:
		return fmt.Sprintf("%d customers each fill more than half a vehicle, but the fleet has %d", bulky, in.most)
	}
	return ""
}

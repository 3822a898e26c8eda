package cvrp

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/fleet"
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
	// The fleet's demands are those of the customers, and demands has the same for each node.
	fleet.Fleet
	demands     []float64
	vehicleCost float64
	// fleetIsFree says that nobody has limited the number of routes.
	fleetIsFree bool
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
	return in, in.setFleet(f, o)
}

// setFleet lets a flag overrule the file's VEHICLES.
func (in *instance) setFleet(f *tsplib.File, o options) (err error) {
	atMost := o.MaxVehicles
	if o.Vehicles == 0 {
		atMost = cmp.Or(atMost, f.Vehicles)
	}
	in.Fleet, err = fleet.New(slices.Delete(slices.Clone(f.Demands), in.depot, in.depot+1), f.Capacity, o.Vehicles, atMost)
	if err == nil {
		in.demands, in.fleetIsFree = slices.Insert(slices.Clone(in.Demands), in.depot, 0), o.Vehicles+atMost == 0
	}
	return err
}

func (in *instance) loadOf(nodes []int) (load float64) {
	for _, node := range nodes {
		load += in.demands[node]
	}
	return load
}

func (in *instance) whyInfeasible() string {
	for _, c := range in.customers {
		if !in.Fits(in.demands[c]) {
			return fmt.Sprintf("customer %d needs %s, more than the %s that a vehicle holds", in.ids[c], in.Show(in.demands[c]), in.Show(in.Capacity))
		}
	}
	return in.WhyTooSmall("customer")
}

package rail

import (
	"math"

	"github.com/cutprice/cutprice/problems/internal/gtfs"
)

// Options say what to plan and what things cost.
type Options struct {
	Date            string  `json:"date" help:"first day to plan of a GTFS feed, as YYYY-MM-DD (default: a typical one)"`
	Period          string  `json:"period" help:"what repeats in a plan of rotations" choices:"week day"`
	Routes          string  `json:"routes" help:"ids or names of the GTFS routes to plan, separated by commas (default: all)"`
	RouteTypes      string  `json:"route_types" help:"GTFS route types to plan: rail, metro, tram, bus, ferry, all, or numbers (default: rail if there is any)"`
	TurnTime        float64 `json:"turn_time" help:"least minutes that a vehicle stands after a run" min:"0" max:"100000"`
	DeadheadSpeed   float64 `json:"deadhead_speed" help:"speed of an empty vehicle in km/h" min:"1" max:"1000"`
	DeadheadCost    float64 `json:"deadhead_cost" help:"cost of a kilometre driven empty" min:"0" max:"1e6"`
	VehicleCost     float64 `json:"vehicle_cost" help:"cost of each vehicle" min:"0" max:"1e9"`
	Workshops       string  `json:"workshops" help:"ids or names of the stations that service vehicles, separated by commas (default: the busiest terminal)"`
	MaintenanceTime float64 `json:"maintenance_time" help:"minutes that a service takes" min:"0" max:"100000"`
	MaintenanceCost float64 `json:"maintenance_cost" help:"cost of each service" min:"0" max:"1e9"`
	MaintenanceKM   float64 `json:"maintenance_km" help:"most kilometres between two services (default: 5000, or more if the timetable needs it)" min:"0" max:"1e9"`
}

// Defaults returns the options that apply unless the user sets them. Those left empty are taken from the feed.
func Defaults() Options {
	return Options{Period: "week", TurnTime: 10, DeadheadSpeed: 60, DeadheadCost: 5, VehicleCost: 20000, MaintenanceTime: 240}
}

func (o Options) days() int {
	if o.Period == "day" {
		return 1
	}
	return 7
}

func (o Options) periodSeconds() int { return o.days() * gtfs.Day }

func (o Options) turnSeconds() int { return int(math.Round(o.TurnTime * 60)) }

func (o Options) maintenanceSeconds() int { return int(math.Round(o.MaintenanceTime * 60)) }

// leg is a deadhead. Between a place and itself it is zero.
type leg struct {
	metres, seconds int
	cost            float64
}

func (o Options) leg(metres int) leg {
	return leg{
		metres:  metres,
		seconds: int(math.Ceil(float64(metres) * 3600 / (o.DeadheadSpeed * 1000))),
		cost:    math.Round(float64(metres) * o.DeadheadCost / 1000),
	}
}

// Package routing is the kit on which the vehicle routing problems are built. A problem only reads its file into an
// [Instance]. The kit makes the model of Pessoa et al. (2020), checks and describes solutions, and reads and writes
// their files. Whatever an instance has of depots, vehicle types, windows, limits, prizes and groups is combined.
package routing

import (
	"math"

	"github.com/cutprice/cutprice/framework/model"
)

// Instance asks for routes that visit each customer once, or at most once if it is optional, at the least cost.
// Stops are referred to by their index. No number may be negative, other than a coordinate or a prize.
type Instance struct {
	Name string
	// Stops holds the depots, which are the stops where a vehicle type starts or ends, and the customers.
	Stops []Stop
	Fleet []VehicleType
	// MaxRoutes limits the routes of all types together. Zero is no limit.
	MaxRoutes int
	Groups    []Group
	Requests  []Request
	// CollectsPrizes turns the objective into the prizes of the visited stops less the cost, which is maximised.
	CollectsPrizes bool

	// Distance is asked only about different stops. Time is the travel time, or nil if that equals the distance.
	// Neither need obey the triangle inequality.
	Distance, Time func(from, to int) float64
	// Symmetric promises that a route may be turned round: distances and times are the same both ways, and the
	// Extension does not mind. The kit sees to windows itself.
	Symmetric bool

	Extension Extension
	Display   Display
	// Notes say how the file was understood.
	Notes []string
}

// Stop is a depot or a customer. Start from [NewStop].
type Stop struct {
	// ID stands for the stop in results. Name, if set, does so in text for readers.
	ID   int
	Name string
	// X and Y place the stop in pictures.
	X, Y float64
	// Demand is zero at a depot. Service is the time spent at the stop; at a depot it is spent before leaving.
	Demand, Service float64
	// Service starts between Ready and Due, and waiting is free. Routes are back at a depot by its Due.
	Ready, Due float64
	// Optional customers may be left out.
	Optional bool
	Prize    float64
}

// NewStop returns a stop that is open at all times.
func NewStop(id int) Stop { return Stop{ID: id, Due: math.Inf(1)} }

// VehicleType is vehicles that are alike. Start from [NewVehicleType]. A limit is infinite where there is none.
type VehicleType struct {
	// Start and End are depots, and may be the same.
	Start, End int
	Capacity   float64
	// MaxDuration limits a route's travel and service time, without waiting. MaxLength limits its distance.
	MaxDuration, MaxLength float64
	// A route costs FixedCost and its length times DistanceCost.
	FixedCost, DistanceCost float64
	// From Least to Most vehicles are used, each for at least one customer.
	Least, Most int
}

// NewVehicleType returns any number of vehicles without limits, whose routes cost their length.
func NewVehicleType(depot int) VehicleType {
	none := math.Inf(1)
	return VehicleType{Start: depot, End: depot, Capacity: none, MaxDuration: none, MaxLength: none, DistanceCost: 1, Most: math.MaxInt32}
}

// Group is a service level: the Weights of those of its Stops that are visited must add up to Level or more.
type Group struct {
	Name    string
	Stops   []int
	Weights []float64
	Level   float64
}

// Display says how an instance is shown. It has no effect on which solution is best.
type Display struct {
	// Located says that the stops have an X and a Y, and Geographic that those are longitude and latitude in degrees.
	Located, Geographic bool
	// Distance, Clock and Duration write a length, a point in time and a span of time. Nil writes a plain number.
	Distance, Clock, Duration func(value float64) string
	// DistanceUnit and LoadUnit name the units, if they are known.
	DistanceUnit, LoadUnit string
	// FirstID is the ID of the stop that .sol files call 0.
	FirstID int
}

// Route leads from the Start of the vehicle type Fleet[Type] through the Customers to its End.
type Route struct {
	Type      int
	Customers []int
}

// Extension adds conditions of a problem's own. Each part may be nil.
type Extension struct {
	// Allows tells whether a route may go straight from one stop to another.
	Allows func(from, to int) bool
	// Model adds resources, sets and rows. There is a graph for each vehicle type that has vehicles. The model allows
	// enumeration, so rows must keep the promise of [model.Model.Enumerable].
	Model func(b *model.Builder, graphs []Graph)
	// Check says why routes that are otherwise a solution are none.
	Check func(routes []Route) error
}

// Graph is the graph of the vehicle type Fleet[Type]. Its vertices are the stops, and each customer but a
// delivery is in a packing set.
type Graph struct {
	*model.GraphBuilder
	Type int
	Legs []Leg
}

// Leg is an arc between two stops.
type Leg struct {
	From, To int
	Arc      model.Arc
	// Variable counts the uses of the leg. Its reverse and the legs of other types between the same customers may share it.
	Variable model.Var
}

package component

import "math"

// Map shows places and the ways between them. Places are referred to by their index.
type Map struct {
	Frame  Frame
	Places []Place
	// Streets are drawn faintly under the trails.
	Streets []Link
	// Distances are not drawn. With the lengths of the streets they guide the layout of a map without coordinates.
	Distances []Link
	Trails    []Trail
}

// Frame says what the coordinates of a [Map] are.
type Frame string

// The frames.
const (
	// Plane has X to the right and Y upwards.
	Plane Frame = ""
	// Globe has the longitude in X and the latitude in Y, in degrees. See also [Instance.Geographic].
	Globe Frame = "globe"
	// Unplaced has no coordinates: the host lays the places out.
	Unplaced Frame = "unplaced"
)

// Place is a point of a [Map].
type Place struct {
	Name string
	// Detail is shown beside the name when the user points at the place: "demand 12, arrival 08:30". If all
	// places of a role start it with the same words, such as "workshop", the legend has those.
	Detail string
	X, Y   float64
	Role   Role
	Group  int
}

// Role says how a [Place] is drawn.
type Role string

// The roles.
const (
	RoleStop  Role = ""
	RoleDepot Role = "depot"
	// RoleSkipped is a stop that the solution leaves out.
	RoleSkipped Role = "skipped"
	// RoleJunction is where streets meet and nothing is done.
	RoleJunction Role = "junction"
	// RoleHub is a special stop, such as a parking lot or a workshop.
	RoleHub Role = "hub"
)

// Link joins two places.
type Link struct {
	Tail, Head int32
	Length     float64
}

// Trail is the way of a vehicle or a walker. A closed one ends with its first place again.
type Trail struct {
	Name   string
	Group  int
	Places []int32
	// Steps is empty, or has the activity from each place to the next.
	Steps []Activity
}

// Measure makes a map Unplaced, and fills its Distances from a few places that lie far apart to all others.
// It leaves out distances that are infinite.
func (m *Map) Measure(distance func(from, to int) float64) {
	const landmarks = 24
	m.Frame = Unplaced
	nearest := make([]float64, len(m.Places))
	for i := range nearest {
		nearest[i] = math.Inf(1)
	}
	from := 0
	for range min(landmarks, len(m.Places)) {
		nearest[from] = -1
		farthest := from
		for to := range m.Places {
			if nearest[to] < 0 {
				continue
			}
			if length := min(distance(from, to), distance(to, from)); !math.IsInf(length, 0) {
				m.Distances = append(m.Distances, Link{Tail: int32(from), Head: int32(to), Length: length})
				nearest[to] = min(nearest[to], max(length, 0))
			}
			if nearest[to] > nearest[farthest] {
				farthest = to
			}
		}
		from = farthest
	}
}

package regions

import (
	"github.com/cutprice/cutprice/plugins/internal/hungarian"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
)

// Settings are those of a regional search.
type Settings struct {
	hungarian.Settings
	RegionNodes int  `json:"region_nodes" help:"nodes of branch and bound after which a region is given up" min:"1" max:"1000000"`
	Wander      bool `json:"wander" help:"go on from a regional optimum by way of worse solutions"`
}

// Defaults suit a regional search that runs alone.
var Defaults = Settings{Settings: hungarian.Settings{Candidates: 20, MaxCycle: 20, Restarts: 2, Patience: 2_000_000}, RegionNodes: 1000, Wander: true}

// NewMethod returns a regional search.
func NewMethod(s Settings) *hungarian.Method {
	return &hungarian.Method{Settings: s.Settings, Neighbourhood: func(g *rcapgraph.Graph) hungarian.Neighbourhood {
		regions := newSolver(g, s.RegionNodes)
		if s.Wander {
			return wanderer{regions}
		}
		return regions
	}}
}

// Package builtin lists the plugins that are compiled into cutprice.
package builtin

import (
	"slices"

	"github.com/cutprice/cutprice/backends/cbc"
	"github.com/cutprice/cutprice/backends/clp"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/branching/cutset"
	"github.com/cutprice/cutprice/plugins/branching/expression"
	"github.com/cutprice/cutprice/plugins/branching/resource"
	"github.com/cutprice/cutprice/plugins/branching/ryanfoster"
	"github.com/cutprice/cutprice/plugins/branching/variable"
	"github.com/cutprice/cutprice/plugins/heuristics/diving"
	"github.com/cutprice/cutprice/plugins/heuristics/restrictedmaster"
	"github.com/cutprice/cutprice/plugins/methods/ejectionchain"
	"github.com/cutprice/cutprice/plugins/methods/fitdecreasing"
	"github.com/cutprice/cutprice/plugins/methods/ruinrecreate"
	"github.com/cutprice/cutprice/plugins/pricers/bucketgraph"
	"github.com/cutprice/cutprice/plugins/pricers/knapsack"
	"github.com/cutprice/cutprice/plugins/separators/capacity"
	"github.com/cutprice/cutprice/plugins/separators/rank1"
	"github.com/cutprice/cutprice/problems/bpp"
	"github.com/cutprice/cutprice/problems/cvrp"
	"github.com/cutprice/cutprice/problems/gap"
	"github.com/cutprice/cutprice/problems/modelfile"
	"github.com/cutprice/cutprice/problems/vpp"
)

// Plugins returns them all.
func Plugins() []component.Plugin {
	plugins := slices.Concat(general(), richRouting(), tours(), rotations(), assignmentSearches(), arcRouting(), cutFirst(), classic())
	return append(plugins, modelfile.Plugin(plugins))
}

func general() []component.Plugin {
	return []component.Plugin{
		cvrp.Plugin(),
		bpp.Plugin(), vpp.Plugin(), gap.Plugin(),
		ruinrecreate.Plugin(), fitdecreasing.Plugin(), ejectionchain.Plugin(),
		clp.Plugin(), cbc.Plugin(),
		bucketgraph.Plugin(), knapsack.Plugin(),
		capacity.Plugin(), rank1.Plugin(),
		variable.Plugin(), expression.Plugin(), cutset.Plugin(), resource.Plugin(), ryanfoster.Plugin(),
		diving.Plugin(), restrictedmaster.Plugin(),
	}
}

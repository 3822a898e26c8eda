package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/branching/deadheads"
	"github.com/cutprice/cutprice/plugins/branching/follower"
	"github.com/cutprice/cutprice/plugins/heuristics/followerroutes"
	"github.com/cutprice/cutprice/plugins/pricers/sparse"
	"github.com/cutprice/cutprice/plugins/separators/disjointpaths"
	"github.com/cutprice/cutprice/plugins/separators/exactcapacity"
)

func cutFirst() []component.Plugin {
	return []component.Plugin{
		exactcapacity.Plugin(), disjointpaths.Plugin(), sparse.Plugin(),
		deadheads.DegreePlugin(), deadheads.FlowPlugin(), follower.Plugin(), followerroutes.Plugin(),
	}
}

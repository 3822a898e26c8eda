package builtin

import (
	"github.com/cutprice/cutprice/backends/cadical"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/methods/assignmentbound"
	"github.com/cutprice/cutprice/plugins/methods/rcapcolumns"
	"github.com/cutprice/cutprice/plugins/methods/rcaprepair"
	"github.com/cutprice/cutprice/plugins/pricers/timeline"
	"github.com/cutprice/cutprice/problems/cvrp"
	"github.com/cutprice/cutprice/problems/rcap"
)

func rotations() []component.Plugin {
	return []component.Plugin{
		cvrp.AsymmetricPlugin(), rcap.Plugin(),
		rcaprepair.Plugin(), rcapcolumns.Plugin(), timeline.Plugin(), assignmentbound.Plugin(), cadical.Plugin(),
	}
}

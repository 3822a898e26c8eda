package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/separators/routelength"
	"github.com/cutprice/cutprice/problems/cptp"
	"github.com/cutprice/cutprice/problems/cvrp"
	"github.com/cutprice/cutprice/problems/hfvrp"
	"github.com/cutprice/cutprice/problems/mdvrp"
	"github.com/cutprice/cutprice/problems/pdptw"
	"github.com/cutprice/cutprice/problems/top"
	"github.com/cutprice/cutprice/problems/vrpsl"
	"github.com/cutprice/cutprice/problems/vrptw"
)

func richRouting() []component.Plugin {
	return []component.Plugin{
		cvrp.LimitedPlugin(), vrptw.Plugin(), pdptw.Plugin(), hfvrp.Plugin(), mdvrp.Plugin(),
		top.Plugin(), top.CapacitatedPlugin(), cptp.Plugin(), vrpsl.Plugin(),
		routelength.Plugin(),
	}
}

package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/methods/additive"
	"github.com/cutprice/cutprice/plugins/methods/basicbounds"
	"github.com/cutprice/cutprice/plugins/methods/lagrangian"
	"github.com/cutprice/cutprice/plugins/separators/parkloopcuts"
	"github.com/cutprice/cutprice/problems/mps"
	"github.com/cutprice/cutprice/problems/parkloop"
)

func classic() []component.Plugin {
	return append(basicbounds.Plugins(), additive.Plugin(), lagrangian.Plugin(), mps.Plugin(),
		parkloop.Plugin(), parkloop.SearchPlugin(), parkloopcuts.Plugin())
}

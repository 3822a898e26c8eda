package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/methods/additive"
	"github.com/cutprice/cutprice/plugins/methods/basicbounds"
	"github.com/cutprice/cutprice/plugins/methods/lagrangian"
	"github.com/cutprice/cutprice/problems/mps"
)

func classic() []component.Plugin {
	return append(basicbounds.Plugins(), additive.Plugin(), lagrangian.Plugin(), mps.Plugin())
}

package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/carp"
)

func arcRouting() []component.Plugin {
	return []component.Plugin{carp.Plugin()}
}

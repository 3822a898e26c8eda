package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/separators/oddcut"
	"github.com/cutprice/cutprice/plugins/separators/streetcapacity"
	"github.com/cutprice/cutprice/problems/carp"
)

func arcRouting() []component.Plugin {
	return []component.Plugin{carp.Plugin(), oddcut.Plugin(), streetcapacity.Plugin()}
}

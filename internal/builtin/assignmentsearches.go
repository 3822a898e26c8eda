package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/methods/localsearch"
	"github.com/cutprice/cutprice/plugins/methods/rcapbranchandbound"
	"github.com/cutprice/cutprice/plugins/methods/regionalsearch"
)

func assignmentSearches() []component.Plugin {
	return []component.Plugin{localsearch.Plugin(), regionalsearch.Plugin(), rcapbranchandbound.Plugin()}
}

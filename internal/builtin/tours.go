package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/branching/nodeset"
	"github.com/cutprice/cutprice/plugins/methods/blackwhite"
	"github.com/cutprice/cutprice/plugins/methods/linkernighan"
	"github.com/cutprice/cutprice/plugins/separators/comb"
	"github.com/cutprice/cutprice/plugins/separators/subtour"
	"github.com/cutprice/cutprice/problems/bwtsp"
	"github.com/cutprice/cutprice/problems/tsp"
)

func tours() []component.Plugin {
	return []component.Plugin{
		tsp.Symmetric(), tsp.Asymmetric(), bwtsp.Plugin(), linkernighan.Plugin(), blackwhite.Plugin(), subtour.Plugin(), comb.Plugin(), nodeset.Plugin(),
	}
}

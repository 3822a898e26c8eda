package builtin

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/tsp"
)

func tours() []component.Plugin {
	return []component.Plugin{tsp.Symmetric(), tsp.Asymmetric()}
}

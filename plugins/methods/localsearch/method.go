// Package localsearch is the local search for the RCAP of Reuther (2014).
package localsearch

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/hungarian"
)

var defaults = hungarian.Settings{Candidates: 50, MaxCycle: 20, Restarts: 10_000, Patience: 5_000_000}

// Plugin is the method "local-search".
func Plugin() component.Plugin {
	plugin := component.Define("local-search", "improves an RCAP solution by flips along the alternating cycles of the primal Hungarian method",
		defaults, func(s hungarian.Settings) component.Method {
			return &hungarian.Method{Settings: s, Neighbourhood: newFlips}
		})
	plugin.Form = component.FormRCAP
	return plugin
}

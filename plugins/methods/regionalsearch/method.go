// Package regionalsearch is the regional search for the RCAP of Borndörfer and Reuther (2015).
package regionalsearch

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/regions"
)

// Plugin is the method "regional-search".
func Plugin() component.Plugin {
	plugin := component.Define("regional-search", "improves an RCAP solution by branch and bound around the alternating cycles of the primal Hungarian method",
		regions.Defaults, func(s regions.Settings) component.Method { return regions.NewMethod(s) })
	plugin.Form = component.FormRCAP
	return plugin
}

package starter

import "github.com/cutprice/cutprice/framework/component"

// Starter is a plugin to start from.
type Starter struct {
	// Function is the name of Make, and Files are those that it needs, the one to change first.
	Make     func(name string) component.Plugin
	Function string
	Files    []string
}

// ByKind has one for each kind of plugin.
var ByKind = map[component.Kind]Starter{
	component.KindProblem:   {Problem, "Problem", []string{"problem.go"}},
	component.KindMethod:    {Method, "Method", []string{"method.go", "walk.go"}},
	component.KindLP:        {LP, "LP", []string{"lp.go", "program.go", "simplex.go"}},
	component.KindMIP:       {MIP, "MIP", []string{"mip.go", "program.go", "simplex.go"}},
	component.KindSAT:       {SAT, "SAT", []string{"sat.go"}},
	component.KindPricer:    {Pricer, "Pricer", []string{"pricer.go", "walk.go"}},
	component.KindSeparator: {Separator, "Separator", []string{"separator.go"}},
	component.KindBrancher:  {Brancher, "Brancher", []string{"brancher.go"}},
	component.KindHeuristic: {Heuristic, "Heuristic", []string{"heuristic.go"}},
}

// Command cutprice-plugin-glpk serves GLPK as the LP and MIP backend "glpk". GLPK is under the GPL, so it has an
// executable of its own.
package main

import (
	"github.com/cutprice/cutprice/backends/glpk"
	"github.com/cutprice/cutprice/framework/remote"
)

func main() { remote.Serve(glpk.LP(), glpk.MIP()) }

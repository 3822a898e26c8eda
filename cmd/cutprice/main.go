// Command cutprice proves optimal solutions of routing, packing and assignment problems by branch-cut-and-price.
package main

import (
	"os"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/cli"
	"github.com/cutprice/cutprice/internal/builtin"
)

func main() { os.Exit(cli.Main(builtin.Plugins(), configs.Files)) }

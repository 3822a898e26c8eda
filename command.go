package cutprice

import (
	"embed"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/cli"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/builtin"
)

// source lets `plugin new` give each module the framework that it builds on, wherever the binary has come from.
//
//go:embed go.mod go.sum LICENSE framework/*/*.go framework/*/*/*.go framework/*/*/*/*.go internal/*/*.go
//go:embed problems/routing/*.go problems/internal/*/*.go
var source embed.FS

// version is also in python/pyproject.toml.
const version = "0.1.0"

var hints = map[string]string{
	"glpk": "with libglpk-dev installed, `make build` or `make install` puts cutprice-plugin-glpk beside cutprice",
	"highs": "`pip install './python[highs]'` in a clone, or the wheel with the extra `highs`, gives cutprice-plugin-highs; " +
		"activate its virtual environment, or name its folder with --plugin-dir",
}

// Main runs the command line in os.Args, with further built-in plugins if any, and returns its exit code.
func Main(plugins ...component.Plugin) int {
	return cli.Main(cli.Program{Builtins: append(builtin.Plugins(), plugins...), Pipelines: configs.Files, Hints: hints, Source: source, Version: version})
}

package tests

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/cutprice/cutprice/"

// mayImport is the rule: plugins import the framework, never the reverse, and never one another.
func mayImport(from, to string) bool {
	area := func(directory string) string { return strings.Split(directory, "/")[0] }
	shared := area(to) == "internal" && to != "internal/builtin" && to != "internal/testkit"
	public := to == "framework/model" || to == "framework/component" || to == "framework/scan"
	if from == "framework/internal/starter" {
		return public
	}
	switch area(from) {
	case "framework":
		return shared || area(to) == "framework" || (from == "framework/internal/conformance" && to == "internal/testkit")
	case "backends", "plugins", "problems":
		return shared || public || mayUseInternal(from, to) || (area(from) == "problems" && to == "problems/routing")
	case "internal":
		return from == "internal/builtin" || shared || to == "framework/model"
	}
	return true
}

// mayUseInternal holds for an internal package of the plugin itself, or of a folder above it.
func mayUseInternal(from, to string) bool {
	owner, _, isInternal := strings.Cut(to, "/internal/")
	return isInternal && strings.HasPrefix(from+"/", owner+"/")
}

func TestImportsPointOneWay(t *testing.T) {
	var checked []string
	err := fs.WalkDir(os.DirFS(".."), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			if to, own := strings.CutPrefix(imported, module); own && !mayImport(path.Dir(name), to) {
				t.Errorf("%s imports %s", name, to)
			}
			if imported == "C" && !strings.HasPrefix(name, "backends/") {
				t.Errorf("%s uses cgo", name)
			}
		}
		checked = append(checked, name)
		return nil
	})
	if err != nil || !slices.Contains(checked, "framework/engine/engine.go") {
		t.Errorf("%d files were checked: %v", len(checked), err)
	}
}

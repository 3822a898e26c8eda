package scaffold

import (
	"go/parser"
	"go/token"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

const (
	module = "github.com/cutprice/cutprice/"
	// copyFolder is where a new module keeps the framework.
	copyFolder = "third_party/cutprice"
)

// frameworkCopy returns the packages that a plugin and its test import, and all that those do, by their paths in the new module.
func frameworkCopy(source fs.FS) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, name := range []string{"go.mod", "go.sum", "LICENSE"} {
		content, err := fs.ReadFile(source, name)
		if files[copyFolder+"/"+name] = content; err != nil {
			return nil, err
		}
	}
	packages := []string{"framework/remote", "framework/plugintest", "framework/scan", "problems/routing"}
	for i := 0; i < len(packages); i++ {
		names, _ := fs.Glob(source, packages[i]+"/*.go")
		for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
			content, err := fs.ReadFile(source, name)
			if files[copyFolder+"/"+name] = content; err != nil {
				return nil, err
			}
			parsed, err := parser.ParseFile(token.NewFileSet(), name, content, parser.ImportsOnly)
			if err != nil {
				return nil, err
			}
			for _, spec := range parsed.Imports {
				if imported, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); own && !slices.Contains(packages, imported) {
					packages = append(packages, imported)
				}
			}
		}
	}
	return files, nil
}

var directRequirement = regexp.MustCompile(`(?m)^(\t\S+ v\S+)$`)

// asIndirect returns a go.mod without its first line. With these requirements and the go.sum, a module builds at once.
func asIndirect(goMod string) string {
	_, rest, _ := strings.Cut(goMod, "\n")
	return strings.TrimSpace(directRequirement.ReplaceAllString(rest, "$1 // indirect"))
}

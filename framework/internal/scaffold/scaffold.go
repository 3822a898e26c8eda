// Package scaffold writes the Go module of a new plugin.
package scaffold

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/starter"
	"github.com/cutprice/cutprice/framework/internal/suggest"
)

//go:embed templates
var templateFiles embed.FS

// trial is how to see a kind of plugin at work. NAME stands for its name.
type trial struct {
	Problem string
	Size    int
	Flags   string
}

var trials = map[component.Kind]trial{
	component.KindProblem:   {"NAME", 20, "--sacks 4"},
	component.KindMethod:    {"cvrp", 20, "--set 'pipeline=[NAME, branch-cut-and-price]'"},
	component.KindLP:        {"cvrp", 20, "--set lp.plugin=NAME"},
	component.KindMIP:       {"gap", 12, "--set 'pipeline=[compact-mip]' --set mip.plugin=NAME"},
	component.KindSAT:       {"tsp", 8, "--set 'pipeline=[rcap-sat]' --set sat.plugin=NAME"},
	component.KindPricer:    {"cvrp", 12, "--set pricer.plugin=NAME"},
	component.KindSeparator: {"cvrp", 20, "--set 'separators=[NAME]'"},
	component.KindBrancher:  {"cvrp", 20, "--set 'branching=[NAME]' --set 'separators=[]' --set engine.enumeration_paths=0"},
	component.KindHeuristic: {"cvrp", 20, "--set 'heuristics=[NAME]' --set 'pipeline=[branch-cut-and-price]'"},
}

func kindNames() (names []string) {
	for kind := range starter.ByKind {
		names = append(names, string(kind))
	}
	return slices.Sorted(slices.Values(names))
}

// Kinds lists those that there is a scaffold for.
func Kinds() string { return strings.Join(kindNames(), ", ") }

// plan is what the templates are filled with.
type plan struct {
	starter.Starter
	trial
	Kind         component.Kind
	Name, Folder string
	// Requirements is the framework's go.mod from its go line on.
	Requirements string
}

// Write fills a folder, unless one of the files exists, and returns what to do next. Source holds the framework's module.
func Write(source fs.FS, kind component.Kind, name, folder string) (next string, err error) {
	p := plan{Starter: starter.ByKind[kind], trial: trials[kind], Kind: kind, Name: name, Folder: folder}
	if p.Make == nil {
		return "", component.BadInput("unknown kind %q; %s The kinds are %s", kind, suggest.Hint(string(kind), kindNames()), Kinds())
	}
	if err := config.CheckName(name); err != nil {
		return "", component.BadInput("%v", err)
	}
	if source == nil {
		return "", errors.New("this program was built without the framework's source")
	}
	p.Problem, p.Flags = strings.ReplaceAll(p.Problem, "NAME", name), strings.ReplaceAll(p.Flags, "NAME", name)
	files, err := p.files(source)
	if err != nil {
		return "", err
	}
	next = string(files["next"])
	delete(files, "next")
	return next, create(folder, files)
}

func (p *plan) files(source fs.FS) (map[string][]byte, error) {
	files, err := frameworkCopy(source)
	if err != nil {
		return nil, err
	}
	files["go.sum"], p.Requirements = files[copyFolder+"/go.sum"], asIndirect(string(files[copyFolder+"/go.mod"]))
	for _, file := range p.Files {
		content, err := fs.ReadFile(source, "framework/internal/starter/"+file)
		if err != nil {
			return nil, err
		}
		files[file] = bytes.Replace(content, []byte("package starter"), []byte("package main"), 1)
	}
	templates, err := template.New("").Funcs(template.FuncMap{"quoted": quoted}).ParseFS(templateFiles, "templates/*")
	if err != nil {
		return nil, err
	}
	for _, t := range templates.Templates() {
		if file, isFile := strings.CutSuffix(t.Name(), ".tmpl"); isFile {
			var content bytes.Buffer
			if err := t.Execute(&content, p); err != nil {
				return nil, err
			}
			files[strings.Replace(file, "gitignore", ".gitignore", 1)] = content.Bytes()
		}
	}
	return files, nil
}

// quoted writes a word for a shell.
func quoted(word string) string {
	if !strings.ContainsAny(word, " \t\n'\"\\$`&|;<>()*?[]{}#~!") {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func create(folder string, files map[string][]byte) error {
	names := slices.Sorted(maps.Keys(files))
	for _, name := range slices.Concat([]string{copyFolder}, names) {
		path := filepath.Join(folder, name)
		if _, err := os.Lstat(path); err == nil {
			return component.BadInput("%s exists already, so nothing was written; choose another folder with --dir", path)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return component.BadInput("nothing was written: %v", err)
		}
	}
	for _, name := range names {
		if err := createFile(filepath.Join(folder, name), files[name]); err != nil {
			return fmt.Errorf("%s is incomplete: %w", folder, err)
		}
	}
	return nil
}

func createFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}

// Package pipeline solves an instance with the components that a configuration names. It is what the command line
// calls, and what a Go program that embeds the solver calls.
package pipeline

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/suggest"
	"github.com/cutprice/cutprice/framework/remote"
)

// executablePrefix starts the file name of every outside plugin.
const executablePrefix = "cutprice-plugin-"

// Installed is a plugin that a solver can use.
type Installed struct {
	component.Description
	// Path is the executable of an outside plugin, and empty for a built-in one.
	Path string

	construct func(settings []byte) (any, error)
}

// Solver knows the plugins and owns their processes. It runs one job at a time.
//
// Built-in plugins run out of process by starting the program again, so its main must begin with
//
//	if remote.Requested() { remote.Serve(builtins...); return }
//
// unless every pipeline says "placement: linked".
type Solver struct {
	installed []Installed
	named     fs.FS
	host      *remote.Host
}

// NewSolver makes a solver of the built-in plugins and the named pipelines, which are files NAME.yaml.
func NewSolver(builtins []component.Plugin, named fs.FS) *Solver {
	s := &Solver{named: named, host: &remote.Host{}}
	s.installed = append(s.installed, Installed{Description: component.Description{
		Kind: component.KindMethod, Name: config.Engine, Help: "the exact engine", Settings: component.SettingsOf(engine.Defaults()),
	}})
	s.installed = append(s.installed, Installed{Description: component.Description{
		Kind: component.KindMethod, Name: config.Compact, Help: "the MIP solver on a variable for each arc, where every graph is one knapsack",
		Settings: component.SettingsOf(compactSettings{}),
	}})
	s.installed = append(s.installed, Installed{Description: component.Description{
		Kind: component.KindMethod, Name: config.RCAPSAT, Help: "while there is no solution, finds one or proves that there is none, by the SAT solver",
		Settings: component.SettingsOf(satDefaults), Form: component.FormRCAP,
	}})
	for _, plugin := range builtins {
		s.installed = append(s.installed, Installed{Description: plugin.Description, construct: plugin.New})
	}
	return s
}

// Close ends the plugins' processes.
func (s *Solver) Close() { s.host.Close() }

// Plugins lists what is installed.
func (s *Solver) Plugins() []Installed { return slices.Clone(s.installed) }

// Discover adds the plugins of the executables named cutprice-plugin-* in a folder.
func (s *Solver) Discover(ctx context.Context, folder string) error {
	entries, err := os.ReadDir(folder)
	if err == nil {
		folder, err = filepath.Abs(folder)
	}
	if err != nil {
		return component.BadInput("the plugin folder cannot be read: %v", err)
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		info, err := os.Stat(path)
		known := slices.ContainsFunc(s.installed, func(i Installed) bool { return i.Path == path })
		if err != nil || known || !strings.HasPrefix(entry.Name(), executablePrefix) || info.IsDir() || info.Mode()&0o111 == 0 {
			continue
		}
		descriptions, err := s.host.Describe(ctx, path)
		if err != nil {
			return err
		}
		for _, description := range descriptions {
			if _, err := s.find(description.Kind, description.Name); err == nil {
				return component.BadInput("%s: there is another %s plugin named %s", path, description.Kind, description.Name)
			}
			s.installed = append(s.installed, Installed{Description: description, Path: path})
		}
	}
	return nil
}

func (s *Solver) find(kind component.Kind, name string) (Installed, error) {
	var names []string
	for _, plugin := range s.installed {
		if plugin.Kind == kind && plugin.Name == name {
			return plugin, nil
		}
		if plugin.Kind == kind {
			names = append(names, plugin.Name)
		}
	}
	return Installed{}, component.BadInput("unknown %s %q; %s", kind, name, suggest.Hint(name, names))
}

// Choice selects a pipeline. Later fields win.
type Choice struct {
	// Config is empty, a pipeline's name or a file's path.
	Config string
	// Environment and Sets hold KEY=VALUE: the process's variables, and single settings.
	Environment, Sets []string
}

func (s *Solver) configure(problem component.Description, choice Choice) (*config.Config, error) {
	var descriptions []component.Description
	for _, plugin := range s.installed {
		descriptions = append(descriptions, plugin.Description)
	}
	return config.Load(descriptions, config.Sources{
		Named: s.named, Problem: problem, Choice: choice.Config, Environment: choice.Environment, Sets: choice.Sets,
	})
}

// Show writes the pipeline that a choice comes to as YAML. The problem may be empty.
func (s *Solver) Show(problem string, choice Choice) (string, error) {
	plugin, err := s.find(component.KindProblem, problem)
	if err != nil && problem != "" {
		return "", err
	}
	c, err := s.configure(plugin.Description, choice)
	if err != nil {
		return "", err
	}
	return c.YAML(), nil
}

// open makes a component. An outside plugin cannot be linked, and runs in its process whatever the placement.
func open[C any](s *Solver, plugin Installed, settings []byte, linked bool) (opened C, err error) {
	var made any
	switch {
	case plugin.Path != "":
		made = s.host.Open(plugin.Path, plugin.Description, settings)
	case linked:
		made, err = plugin.construct(settings)
	default:
		var self string
		if self, err = os.Executable(); err == nil {
			made = s.host.Open(self, plugin.Description, settings)
		}
	}
	opened, fits := made.(C)
	if err == nil && !fits {
		err = errors.New("the plugin " + plugin.Name + " does not implement its contract")
	}
	return opened, err
}

// Package pipeline solves an instance with the components that a configuration names. It is what the command line
// calls, and what a Go program that embeds the solver calls.
package pipeline

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/regional"
	"github.com/cutprice/cutprice/framework/remote"
)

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
// unless Linked is set.
type Solver struct {
	// Hints say, by a plugin's name, how to install it.
	Hints map[string]string
	// Linked keeps the built-in plugins in this process, whatever a pipeline's placement.
	Linked bool

	installed  []Installed
	candidates []*candidate
	hidden     []string
	named      fs.FS
	host       *remote.Host
	memory     *memory
}

// NewSolver makes a solver of the built-in plugins and the named pipelines, which are files NAME.yaml.
func NewSolver(builtins []component.Plugin, named fs.FS) *Solver {
	s := &Solver{named: named, host: &remote.Host{}}
	s.memory = newMemory(s.host)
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
	s.installed = append(s.installed, Installed{Description: component.Description{
		Kind: component.KindMethod, Name: config.Regional, Settings: component.SettingsOf(regional.Defaults),
		Help: "improves a solution of a binary program by the MIP solver, on regions along the path of the primal simplex method",
	}})
	for _, plugin := range builtins {
		s.installed = append(s.installed, Installed{Description: plugin.Description, construct: plugin.New})
	}
	return s
}

// Close ends the plugins' processes.
func (s *Solver) Close() { s.host.Close() }

// Plugins lists the built-in plugins, and those of the executables that have been started.
func (s *Solver) Plugins() []Installed { return slices.Clone(s.installed) }

// SetPatience says when an outside plugin is taken to hang. Call it before the first job.
func (s *Solver) SetPatience(patience remote.Patience) { s.host.Patience = patience }

func (s *Solver) lookUp(kind component.Kind, name string) (Installed, bool) {
	if i := slices.IndexFunc(s.installed, func(p Installed) bool { return p.Kind == kind && p.Name == name }); i >= 0 {
		return s.installed[i], true
	}
	return Installed{}, false
}

func (s *Solver) namesOf(kind component.Kind) (names []string) {
	for _, plugin := range s.installed {
		if plugin.Kind == kind {
			names = append(names, plugin.Name)
		}
	}
	return names
}

// Choice selects a pipeline. Later fields win.
type Choice struct {
	// Config is empty, a pipeline's name or a file's path.
	Config string
	// Environment and Sets hold KEY=VALUE: the process's variables, and single settings.
	Environment, Sets []string
}

func (s *Solver) configure(ctx context.Context, problem component.Description, hint config.Hint, choice Choice) (*config.Config, error) {
	for _, plugin := range s.installed {
		if plugin.Path == "" {
			hint.Builtins = append(hint.Builtins, plugin.Description)
		}
	}
	var missing error
	c, err := config.Load(func(kind component.Kind, name string) (component.Description, error) {
		var plugin Installed
		plugin, missing = s.Find(ctx, kind, name)
		return plugin.Description, missing
	}, config.Sources{Named: s.named, Problem: problem, Hint: hint, Choice: choice.Config, Environment: choice.Environment, Sets: choice.Sets})
	// A plugin that does not start is no mistake in the pipeline.
	if missing != nil && !isBadInput(missing) {
		return nil, missing
	}
	return c, err
}

func isBadInput(err error) bool {
	_, bad := errors.AsType[*component.InputError](err)
	return bad
}

// Show writes the pipeline that a choice comes to as YAML. The problem may be empty.
func (s *Solver) Show(ctx context.Context, problem string, choice Choice) (text string, err error) {
	var plugin Installed
	if problem != "" {
		if plugin, err = s.Find(ctx, component.KindProblem, problem); err != nil {
			return "", err
		}
	}
	c, err := s.configure(ctx, plugin.Description, config.Hint{}, choice)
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
		made = s.openOutside(plugin, settings)
	case linked || s.Linked:
		made, err = plugin.construct(settings)
	default:
		var self string
		if self, err = os.Executable(); err == nil {
			made = s.host.Open(remote.Executable{Path: self}, plugin.Description, settings)
		}
	}
	opened, fits := made.(C)
	if err == nil && !fits {
		err = errors.New("the plugin " + plugin.Name + " does not implement its contract")
	}
	return opened, err
}

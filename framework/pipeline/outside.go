package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/internal/suggest"
	"github.com/cutprice/cutprice/framework/remote"
)

// executablePrefix starts the file name of every outside plugin.
const executablePrefix = "cutprice-plugin-"

// pathVariable lists folders of plugins, as PATH does of programs.
const pathVariable = "CUTPRICE_PLUGIN_PATH"

// candidate is an executable in a folder of plugins. It is not started until something is missing.
type candidate struct {
	path string
	// named says that the user has named its folder for this run.
	named, asked bool
	// trouble is why it offers nothing.
	trouble error
}

func outside(path string) remote.Executable {
	return remote.Executable{Path: path, Outside: true, Admit: func() error { return admit(path) }}
}

// AddFolders makes the executables named cutprice-plugin-* available: those in the given folders, in
// $CUTPRICE_PLUGIN_PATH, in the user's config folder, in the active Python environment, and beside this program. Of
// two files with one name, the first counts.
func (s *Solver) AddFolders(named ...string) error {
	for _, folder := range named {
		if err := s.addFolder(folder, true); err != nil {
			return component.BadInput("the plugin folder cannot be read: %v", err)
		}
	}
	usual := filepath.SplitList(os.Getenv(pathVariable))
	if home, err := os.UserConfigDir(); err == nil {
		usual = append(usual, filepath.Join(home, "cutprice", "plugins"))
	}
	if environment := os.Getenv("VIRTUAL_ENV"); environment != "" {
		usual = append(usual, filepath.Join(environment, "bin"))
	}
	if self, err := os.Executable(); err == nil {
		usual = append(usual, filepath.Dir(self))
	}
	for _, folder := range usual {
		// A relative one would make the working directory a source of programs. A missing one holds none.
		if filepath.IsAbs(folder) {
			_ = s.addFolder(folder, false)
		}
	}
	return nil
}

func (s *Solver) addFolder(folder string, named bool) error {
	entries, err := os.ReadDir(folder)
	if err == nil {
		folder, err = filepath.Abs(folder)
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), executablePrefix) || s.candidate(entry.Name()) != nil {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Mode()&0o111 != 0 {
			s.candidates = append(s.candidates, &candidate{path: path, named: named})
		}
	}
	return err
}

func (s *Solver) candidate(file string) *candidate {
	if i := slices.IndexFunc(s.candidates, func(c *candidate) bool { return filepath.Base(c.path) == file }); i >= 0 {
		return s.candidates[i]
	}
	return nil
}

// ask starts the wanted executables side by side, and installs their plugins.
func (s *Solver) ask(ctx context.Context, wanted func(*candidate) bool) {
	offers := make([][]component.Description, len(s.candidates))
	var asking sync.WaitGroup
	for i, c := range s.candidates {
		if !c.asked && wanted(c) && ctx.Err() == nil {
			asking.Go(func() {
				offers[i], c.trouble = s.describe(ctx, c.path)
				if c.asked = c.trouble == nil || ctx.Err() == nil; !c.asked {
					c.trouble = fmt.Errorf("%s has not started in time", c.path)
				}
			})
		}
	}
	asking.Wait()
	for i, c := range s.candidates {
		for _, offer := range offers[i] {
			if first, taken := s.lookUp(offer.Kind, offer.Name); taken {
				s.hidden = append(s.hidden, fmt.Sprintf("the %s plugin %s of %s is hidden by %s", offer.Kind, offer.Name, c.path, cmp.Or(first.Path, "the built-in one")))
			} else {
				s.installed = append(s.installed, Installed{Description: offer, Path: c.path})
			}
		}
	}
}

func (s *Solver) describe(ctx context.Context, path string) ([]component.Description, error) {
	descriptions, err := s.host.Describe(ctx, outside(path))
	for _, description := range descriptions {
		if err := config.CheckDescription(description); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return descriptions, err
}

// Discover starts every executable of the folders, so that [Solver.Plugins] is complete.
func (s *Solver) Discover(ctx context.Context) { s.ask(ctx, func(*candidate) bool { return true }) }

// Troubles says which of the executables that have been started are broken, and which of their plugins are hidden.
func (s *Solver) Troubles() (troubles []string) {
	for _, c := range s.candidates {
		if c.trouble != nil {
			troubles = append(troubles, c.trouble.Error())
		}
	}
	return append(troubles, s.hidden...)
}

// Find returns a plugin. If none of that name is known, it starts the executable of that name, and then all others.
func (s *Solver) Find(ctx context.Context, kind component.Kind, name string) (Installed, error) {
	namesake := s.candidate(executablePrefix + name)
	for _, wanted := range []func(*candidate) bool{func(c *candidate) bool { return c == namesake }, func(*candidate) bool { return true }} {
		if _, found := s.lookUp(kind, name); found {
			break
		}
		if s.ask(ctx, wanted); namesake != nil && namesake.trouble != nil && namesake.asked {
			return Installed{}, fmt.Errorf("the %s plugin %s: %w", kind, name, namesake.trouble)
		}
	}
	if plugin, found := s.lookUp(kind, name); found {
		return plugin, nil
	}
	if ctx.Err() != nil {
		return Installed{}, ctx.Err()
	}
	advice := suggest.Hint(name, s.namesOf(kind))
	if hint := s.Hints[name]; hint != "" && namesake == nil {
		advice = "it is not installed: " + hint
	}
	return Installed{}, component.BadInput("unknown %s plugin %q; %s", kind, name, strings.Join(append([]string{advice}, s.Troubles()...), "\n"))
}

// Inspect starts an executable and returns its plugins, with no guard on their answers. They take the place of any
// others of their names.
func (s *Solver) Inspect(ctx context.Context, path string) (plugins []component.Plugin, err error) {
	if path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	descriptions, err := s.describe(ctx, path)
	for _, description := range descriptions {
		installed := Installed{Description: description, Path: path}
		s.installed = slices.DeleteFunc(s.installed, func(p Installed) bool { return p.Kind == description.Kind && p.Name == description.Name })
		s.installed, plugins = append(s.installed, installed), append(plugins, s.Opener(installed))
	}
	return plugins, err
}

// Opener returns an installed plugin in the form that makes its components.
func (s *Solver) Opener(plugin Installed) component.Plugin {
	if plugin.Path == "" {
		return component.Plugin{Description: plugin.Description, New: plugin.construct}
	}
	return component.Plugin{Description: plugin.Description, New: func(settings []byte) (any, error) {
		return s.host.Open(outside(plugin.Path), plugin.Description, settings), nil
	}}
}

// Explain adds to a failure what the outside plugins last wrote.
func (s *Solver) Explain(failure error) error {
	if failure == nil || isBadInput(failure) {
		return failure
	}
	for _, output := range s.host.Output() {
		failure = fmt.Errorf("%w\n%s", failure, output)
	}
	return failure
}

func (s *Solver) openOutside(plugin Installed, settings []byte) any {
	return guard.Wrap(plugin.Description, s.host.Open(outside(plugin.Path), plugin.Description, settings))
}

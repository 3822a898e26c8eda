// Package config merges pipeline files, environment variables and --set flags, and checks them against the settings
// that plugins declare.
package config

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

// The methods that the framework itself provides.
const (
	Engine   = "branch-cut-and-price"
	Compact  = "compact-mip"
	RCAPSAT  = "rcap-sat"
	Regional = "binary-regional-search"
)

// The sections of a pipeline.
const (
	Methods      = "pipeline"
	LP           = "lp"
	MIP          = "mip"
	SAT          = "sat"
	Pricer       = "pricer"
	EarlyPricers = "early_pricers"
	Separators   = "separators"
	Branching    = "branching"
	Heuristics   = "heuristics"
)

type section struct {
	name string
	kind component.Kind
	list bool
	// own are the keys that an entry has besides its plugin's settings.
	own []component.Setting
}

type placing struct {
	Placement string `json:"placement" help:"where components run" choices:"process linked"`
}

type listing struct {
	placing
	Enabled bool `json:"enabled" help:"false leaves the entry out"`
}

type methodKeys struct {
	listing
	Form      string  `json:"form" help:"the form of the instance that it works on, if not its usual one"`
	Instead   bool    `json:"instead" help:"run only in place of the methods before it, if they were left out"`
	Alongside bool    `json:"alongside" help:"run beside the methods that follow, not before them"`
	Share     float64 `json:"share" help:"part of the work that it gets where it shares a thread with them" min:"0" max:"0.95"`
}

type separatorKeys struct {
	listing
	Priority int `json:"priority" help:"at the root it waits for those of higher priority to tail off"`
}

var (
	placementKeys = component.SettingsOf(placing{})
	listKeys      = listing{Enabled: true}
	sections      = []section{
		{Methods, component.KindMethod, true, component.SettingsOf(methodKeys{listing: listKeys, Share: 0.12})},
		{LP, component.KindLP, false, placementKeys},
		{MIP, component.KindMIP, false, placementKeys},
		{SAT, component.KindSAT, false, placementKeys},
		{Pricer, component.KindPricer, false, placementKeys},
		{EarlyPricers, component.KindPricer, true, component.SettingsOf(listKeys)},
		{Separators, component.KindSeparator, true, component.SettingsOf(separatorKeys{listing: listKeys})},
		{Branching, component.KindBrancher, true, component.SettingsOf(listKeys)},
		{Heuristics, component.KindHeuristic, true, component.SettingsOf(listKeys)},
	}
)

// Entry is a plugin with its settings.
type Entry struct {
	Plugin component.Description
	// values holds what was given: bool, int64, float64 or string. The rest have their defaults.
	values map[string]any
	keys   []component.Setting
}

// Config is a whole pipeline.
type Config struct {
	placement string
	entries   map[string][]*Entry
	find      Finder
}

// Entries returns the enabled entries of a section.
func (c *Config) Entries(section string) []*Entry {
	return slices.DeleteFunc(slices.Clone(c.entries[section]), func(e *Entry) bool { return e.values["enabled"] == false })
}

// Linked tells whether an entry, or with nil the problem, is to run in the host's process.
func (c *Config) Linked(e *Entry) bool {
	if e != nil && e.values["placement"] != nil {
		return e.values["placement"] == "linked"
	}
	return c.placement == "linked"
}

// Settings returns as JSON those of the plugin's own settings that were given.
func (e *Entry) Settings() []byte {
	given := maps.Clone(e.values)
	maps.DeleteFunc(given, func(key string, _ any) bool { return find(e.Plugin.Settings, key) == nil })
	// Checked values always encode.
	text, _ := json.Marshal(given)
	return text
}

// Alongside returns whether a method runs alongside the next, and its share of a common thread.
func (e *Entry) Alongside() (alongside bool, share float64) {
	_ = json.Unmarshal([]byte(e.show(find(e.keys, "share"))), &share)
	return e.values["alongside"] == true, share
}

// Instead tells whether a method only stands in for those before it.
func (e *Entry) Instead() bool { return e.values["instead"] == true }

// Form returns the form that a method works on. It is empty for the problem's own model.
func (e *Entry) Form() string {
	if form, given := e.values["form"].(string); given {
		return form
	}
	return e.Plugin.Form
}

// Priority returns a separator's priority. Unless it is given, it falls with the place in the list.
func (e *Entry) Priority(place int) int {
	if priority, given := e.values["priority"].(int64); given {
		return int(priority)
	}
	return -place
}

func (e *Entry) show(key *component.Setting) string {
	if value, given := e.values[key.Name]; given {
		text, _ := json.Marshal(value)
		return string(text)
	}
	return key.Default
}

// YAML writes the pipeline with every setting, as a file that gives the same pipeline again.
func (c *Config) YAML() string {
	var out strings.Builder
	fmt.Fprintf(&out, "placement: %s\n", c.placement)
	for _, s := range sections {
		if len(c.entries[s.name]) == 0 {
			if s.list {
				fmt.Fprintf(&out, "%s: []\n", s.name)
			}
			continue
		}
		fmt.Fprintf(&out, "%s:\n", s.name)
		for place, e := range c.entries[s.name] {
			first, indent := "  ", "  "
			if s.list {
				first, indent = "  - ", "    "
			}
			fmt.Fprintf(&out, "%splugin: %s\n", first, e.Plugin.Name)
			for _, key := range e.keys {
				value := e.show(&key)
				if s.name == Separators && key.Name == "priority" {
					value = fmt.Sprint(e.Priority(place))
				}
				if _, given := e.values[key.Name]; given || !slices.Contains([]string{"placement", "enabled", "form", "instead"}, key.Name) {
					fmt.Fprintf(&out, "%-38s # %s\n", fmt.Sprintf("%s%s: %s", indent, key.Name, value), strings.Join(strings.Fields(key.Help), " "))
				}
			}
		}
	}
	return out.String()
}

func find(settings []component.Setting, name string) *component.Setting {
	if i := slices.IndexFunc(settings, func(s component.Setting) bool { return s.Name == name }); i >= 0 {
		return &settings[i]
	}
	return nil
}

func namesOf(settings []component.Setting) (names []string) {
	for _, setting := range settings {
		names = append(names, setting.Name)
	}
	return names
}

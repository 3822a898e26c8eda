package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/suggest"
)

// engineSection is short for the engine's entry among the methods.
const engineSection = "engine"

// mistake is a fault in a layer, with the words that lead to its line.
type mistake struct {
	words []string
	cause string
}

func (m *mistake) Error() string { return m.cause }

func mistaken(words []string, format string, arguments ...any) error {
	return &mistake{words: words, cause: fmt.Sprintf(format, arguments...)}
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

func topKeys() []string {
	keys := []string{"extends", "placement", engineSection}
	for _, s := range sections {
		keys = append(keys, s.name)
	}
	return keys
}

// apply lays a file's keys over the pipeline. A list replaces a section; a map changes single settings in it.
func (c *Config) apply(layer map[string]any) error {
	for _, key := range sortedKeys(layer) {
		if !slices.Contains(topKeys(), key) && key != "$schema" {
			return mistaken([]string{key}, "unknown key %q; %s", key, suggest.Hint(key, topKeys()))
		}
	}
	if value, given := layer["placement"]; given {
		placement, err := check(&placementKeys[0], value)
		if err != nil {
			return mistaken([]string{"placement"}, "placement %v", err)
		}
		c.placement = placement.(string)
	}
	for _, s := range sections {
		if value, given := layer[s.name]; given {
			if err := c.applySection(s, value); err != nil {
				return err
			}
		}
	}
	value, given := layer[engineSection]
	if !given {
		return nil
	}
	// Where the engine runs more than once, the last is the search that proves.
	for _, e := range slices.Backward(c.entries[Methods]) {
		if e.Plugin.Name == Engine {
			return e.update([]string{engineSection}, value)
		}
	}
	return mistaken([]string{engineSection}, "engine has settings, but %s is not in the pipeline", Engine)
}

func (c *Config) entry(section, plugin string) *Entry {
	if i := slices.IndexFunc(c.entries[section], func(e *Entry) bool { return e.Plugin.Name == plugin }); i >= 0 {
		return c.entries[section][i]
	}
	return nil
}

func (c *Config) applySection(s section, value any) error {
	if !s.list {
		var old *Entry
		if len(c.entries[s.name]) > 0 {
			old = c.entries[s.name][0]
		}
		e, err := c.parseEntry(s, value, old)
		c.entries[s.name] = []*Entry{e}
		return err
	}
	switch items := value.(type) {
	case []any:
		c.entries[s.name] = nil
		for _, item := range items {
			e, err := c.parseEntry(s, item, nil)
			if err != nil {
				return err
			}
			c.entries[s.name] = append(c.entries[s.name], e)
		}
		return nil
	case map[string]any:
		return c.applyByName(s, items)
	}
	return mistaken([]string{s.name}, "%s must be a list of plugins, such as [] for none, not %s", s.name, shown(value))
}

// applyByName changes the entries that are named by their plugins, and appends those that are not there yet.
func (c *Config) applyByName(s section, items map[string]any) error {
	for _, name := range sortedKeys(items) {
		e := c.entry(s.name, name)
		if e == nil {
			var err error
			if e, err = c.newEntry(s, name); err != nil {
				return err
			}
			c.entries[s.name] = append(c.entries[s.name], e)
		}
		if err := e.update([]string{s.name, name}, items[name]); err != nil {
			return err
		}
	}
	return nil
}

// parseEntry reads a plugin's name, or a map of settings. It changes the old entry unless the plugin is another.
func (c *Config) parseEntry(s section, value any, old *Entry) (*Entry, error) {
	settings, isMap := value.(map[string]any)
	if !isMap {
		settings = map[string]any{"plugin": value}
	}
	e, words := old, []string{s.name}
	if name, given := settings["plugin"]; given && name != nil && (old == nil || old.Plugin.Name != fmt.Sprint(name)) {
		var err error
		if e, err = c.newEntry(s, fmt.Sprint(name)); err != nil {
			return nil, err
		}
	} else if old == nil || (given && name == nil) {
		return nil, mistaken(words, "an entry of %s needs the key \"plugin\" with a name", s.name)
	}
	if s.list {
		words = append(words, e.Plugin.Name)
	}
	settings = maps.Clone(settings)
	delete(settings, "plugin")
	return e, e.update(words, settings)
}

func (c *Config) newEntry(s section, name string) (*Entry, error) {
	plugin, err := c.find(s.kind, name)
	if err != nil {
		return nil, mistaken([]string{s.name, name}, "%s: %v", s.name, err)
	}
	return &Entry{Plugin: plugin, values: map[string]any{}, keys: slices.Concat(s.own, plugin.Settings)}, nil
}

func (e *Entry) update(words []string, value any) error {
	path := strings.Join(words, ".")
	settings, isMap := value.(map[string]any)
	if !isMap {
		return mistaken(words, "%s must be a map of settings, not %s", path, shown(value))
	}
	for _, key := range sortedKeys(settings) {
		var setting *component.Setting
		if setting = find(e.keys, key); setting == nil {
			return mistaken(append(words, key), "%s: unknown key %q; %s", path, key, suggest.Hint(key, append(namesOf(e.keys), "plugin")))
		}
		checked, err := check(setting, settings[key])
		if err != nil {
			return mistaken(append(words, key), "%s.%s %v", path, key, err)
		}
		e.values[key] = checked
	}
	return nil
}

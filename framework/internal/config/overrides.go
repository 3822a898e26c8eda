package config

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/suggest"
)

const prefix = "CUTPRICE_"

// set applies one dotted key. A value in brackets or braces is YAML.
func (c *Config) set(key, text string) error {
	key, text = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(text)
	if key == "extends" {
		return errors.New("only a file can extend a pipeline; use --config")
	}
	var value any = typed(text)
	if strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{") {
		parsed, err := document{format: "yaml", content: []byte("value: " + text)}.parse()
		if err != nil {
			return err
		}
		value = parsed["value"]
	}
	// An entry of a list is named by its plugin, or by its place from 0.
	if parts := strings.SplitN(key, ".", 3); len(parts) == 3 {
		if place, err := strconv.Atoi(parts[1]); err == nil && place >= 0 && place < len(c.entries[parts[0]]) {
			settings := map[string]any{}
			put(settings, parts[2], value)
			return c.entries[parts[0]][place].update(parts[:2], settings)
		}
	}
	layer := map[string]any{}
	put(layer, key, value)
	return c.apply(layer)
}

// applyEnvironment applies the variables that name a key. Those that choose plugins go first, since they decide
// which other keys there are.
func (c *Config) applyEnvironment(environment []string) error {
	values := map[string]string{}
	for _, entry := range environment {
		if name, value, _ := strings.Cut(entry, "="); strings.HasPrefix(name, prefix) && value != "" {
			values[name] = value
		}
	}
	for _, keys := range []func() []string{structureKeys, c.settingKeys} {
		for _, key := range keys() {
			name := variableFor(key)
			if value, given := values[name]; given {
				if err := c.set(key, value); err != nil {
					return component.BadInput("%s: %v", name, err)
				}
				delete(values, name)
			}
		}
	}
	return c.refuseMisspelt(sortedKeys(values))
}

// refuseMisspelt leaves alone the variables that look like no key: scripts have their own, such as CUTPRICE_HOME.
func (c *Config) refuseMisspelt(names []string) error {
	const slips = 2
	var valid []string
	for _, key := range slices.Concat(structureKeys(), c.settingKeys()) {
		valid = append(valid, variableFor(key))
	}
	for _, name := range names {
		nearest, distance := suggest.Nearest(name, valid)
		inSection := slices.ContainsFunc(topKeys(), func(key string) bool { return strings.HasPrefix(name, variableFor(key)+"_") })
		if inSection || (distance <= slips && len(nearest) > len(prefix)+3*slips) {
			return component.BadInput("%s names no key of the pipeline; %s", name, suggest.Hint(name, valid))
		}
	}
	return nil
}

func variableFor(key string) string {
	return prefix + strings.ToUpper(strings.NewReplacer(".", "_", "-", "_").Replace(key))
}

// Keys lists what can be set.
func (c *Config) Keys() []string { return append(structureKeys(), c.settingKeys()...) }

func structureKeys() []string {
	keys := []string{"placement"}
	for _, s := range sections {
		if keys = append(keys, s.name); !s.list {
			keys = append(keys, s.name+".plugin")
		}
	}
	return keys
}

func (c *Config) settingKeys() (keys []string) {
	for _, s := range sections {
		for _, e := range c.entries[s.name] {
			paths := []string{s.name}
			if s.list {
				paths[0] += "." + e.Plugin.Name
			}
			if e.Plugin.Name == Engine {
				paths = append(paths, engineSection)
			}
			for _, path := range paths {
				for _, key := range e.keys {
					keys = append(keys, path+"."+key.Name)
				}
			}
		}
	}
	return keys
}

package config

import (
	"fmt"
	"slices"
	"strings"
)

// Choices lists, as settings, all that tells the pipeline from others, but for where its components run.
func (c *Config) Choices() (choices []string) {
	for _, s := range sections {
		var names, settings []string
		for place, e := range c.Entries(s.name) {
			path := s.name
			if names = append(names, e.Plugin.Name); s.list {
				path = fmt.Sprint(path, ".", place)
			}
			for _, key := range e.keys {
				value, usual := e.show(&key), key.Default
				if s.name == Separators && key.Name == "priority" {
					value, usual = fmt.Sprint(e.Priority(place)), fmt.Sprint(-place)
				}
				if value != usual && key.Name != "placement" {
					settings = append(settings, fmt.Sprintf("%s.%s=%s", path, key.Name, value))
				}
			}
		}
		plugins := strings.Join(names, ", ")
		if s.list {
			plugins = "[" + plugins + "]"
		}
		choices = slices.Concat(choices, []string{s.name + "=" + plugins}, settings)
	}
	return choices
}

// OfEngine returns the part of the pipeline that one of its engines needs.
func (c *Config) OfEngine(engine *Entry) *Config {
	part := &Config{placement: c.placement, entries: map[string][]*Entry{}, find: c.find}
	for section := range c.entries {
		part.entries[section] = c.Entries(section)
	}
	part.entries[Methods], part.entries[SAT] = []*Entry{engine}, nil
	return part
}

// Parse reads what [Config.YAML] has written. It opens no file.
func Parse(find Finder, text string) (*Config, error) {
	layer, err := document{format: "yaml", content: []byte(text)}.parse()
	if err != nil {
		return nil, err
	}
	c := &Config{placement: "process", entries: map[string][]*Entry{}, find: find}
	if err := c.apply(layer); err != nil {
		return nil, err
	}
	for _, needed := range []string{Methods, LP, MIP, Pricer} {
		if len(c.Entries(needed)) == 0 {
			return nil, fmt.Errorf("the pipeline has no %s", needed)
		}
	}
	return c, nil
}

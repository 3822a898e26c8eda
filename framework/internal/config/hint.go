package config

import (
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
)

// Hint is a pipeline that an instance file brings. It can neither read a file nor start an executable.
type Hint struct {
	File, YAML string
	Builtins   []component.Description
}

func (c *Config) applyHint(hint Hint) error {
	layer, err := document{format: "yaml", content: []byte(hint.YAML)}.parse()
	for _, key := range []string{"extends", "placement"} {
		if _, given := layer[key]; given {
			err = fmt.Errorf("an instance cannot set %q", key)
		}
	}
	if err == nil {
		find := c.find
		c.find = Among(hint.Builtins)
		err, c.find = c.apply(layer), find
	}
	if err != nil {
		return component.BadInput("%s: pipeline: %v", hint.File, err)
	}
	for _, entries := range c.entries {
		for _, e := range entries {
			delete(e.values, "placement")
		}
	}
	return nil
}

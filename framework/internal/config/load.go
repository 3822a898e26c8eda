package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/viper"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/suggest"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// Default is the name of the pipeline under all others.
const Default = "default"

// Sources are the layers of a pipeline, of which each later one wins.
type Sources struct {
	// Named holds NAME.yaml for each named pipeline.
	Named fs.FS
	// Problem may bring a pipeline that changes the default.
	Problem component.Description
	// Hint, unless it is empty, takes the place of that pipeline.
	Hint Hint
	// Choice is empty, a name or a path.
	Choice string
	// Environment and Sets hold KEY=VALUE.
	Environment, Sets []string
}

// Finder returns a plugin, or says why there is none of that name.
type Finder func(kind component.Kind, name string) (component.Description, error)

// Among finds only these plugins.
func Among(plugins []component.Description) Finder {
	return func(kind component.Kind, name string) (component.Description, error) {
		var names []string
		for _, plugin := range plugins {
			if plugin.Kind == kind && plugin.Name == name {
				return plugin, nil
			}
			if plugin.Kind == kind {
				names = append(names, plugin.Name)
			}
		}
		return component.Description{}, fmt.Errorf("unknown %s plugin %q; %s", kind, name, suggest.Hint(name, names))
	}
}

// Load merges the sources.
func Load(find Finder, sources Sources) (*Config, error) {
	c := &Config{placement: "process", entries: map[string][]*Entry{}, find: find}
	base, err := fs.ReadFile(sources.Named, Default+".yaml")
	if err != nil {
		return nil, err
	}
	if err := c.applyDocument(document{name: Default, format: "yaml", content: base}, sources.Named, nil); err != nil {
		return nil, err
	}
	if sources.Hint.YAML != "" {
		err = c.applyHint(sources.Hint)
	} else {
		own := document{name: "the pipeline of " + sources.Problem.Name, format: "yaml", content: []byte(sources.Problem.Pipeline)}
		err = c.applyDocument(own, sources.Named, nil)
	}
	if err != nil {
		return nil, err
	}
	if err := c.applyChoice(cmp.Or(sources.Choice, Default), "", sources.Named, nil); err != nil {
		return nil, err
	}
	if err := c.applyEnvironment(sources.Environment); err != nil {
		return nil, err
	}
	for _, set := range sources.Sets {
		key, value, found := strings.Cut(set, "=")
		if !found {
			return nil, component.BadInput("--set %s: write KEY=VALUE", set)
		}
		if err := c.set(key, value); err != nil {
			return nil, component.BadInput("--set %s: %v", set, err)
		}
	}
	if len(c.Entries(Methods)) == 0 {
		return nil, component.BadInput("the pipeline has no method")
	}
	return c, nil
}

// Names lists the named pipelines, each with the comment in its first line.
func Names(named fs.FS) (names, comments []string) {
	files, _ := fs.Glob(named, "*.yaml")
	for _, file := range files {
		content, _ := fs.ReadFile(named, file)
		first, _, _ := strings.Cut(string(content), "\n")
		names, comments = append(names, strings.TrimSuffix(file, ".yaml")), append(comments, strings.TrimPrefix(first, "# "))
	}
	return names, comments
}

// document is the text of a layer. Its folder is empty unless it is a file.
type document struct {
	name, folder, format string
	content              []byte
}

// applyChoice applies a named pipeline or a file, whose path is relative to folder. Chain lists those that extend it.
func (c *Config) applyChoice(choice, folder string, named fs.FS, chain []string) error {
	const longestChain = 64
	if choice == Default {
		return nil
	}
	d := document{name: choice, format: "yaml"}
	var err error
	if d.content, err = fs.ReadFile(named, choice+".yaml"); err != nil {
		if !filepath.IsAbs(choice) {
			choice = filepath.Join(folder, choice)
		}
		if d, err = readDocument(choice, named); err != nil {
			return err
		}
	}
	if slices.Contains(chain, d.name) || len(chain) == longestChain {
		return component.BadInput("%s: it extends itself, through %s", d.name, chain[len(chain)-1])
	}
	return c.applyDocument(d, named, append(chain, d.name))
}

func readDocument(path string, named fs.FS) (document, error) {
	d := document{name: path, folder: filepath.Dir(path), format: strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))}
	if d.format == "" {
		names, _ := Names(named)
		return d, component.BadInput("no pipeline is named %q; %s", filepath.Base(path), suggest.Hint(filepath.Base(path), names))
	}
	if !slices.Contains([]string{"yaml", "yml", "toml", "json"}, d.format) {
		return d, component.BadInput("%s: a pipeline file must end in .yaml, .yml, .toml or .json", path)
	}
	content, err := plaintext.ReadFile(path)
	if err == nil {
		d.content, err = plaintext.Decode(content)
	}
	if err != nil {
		return d, component.BadInput("%s: %v", path, err)
	}
	return d, nil
}

func (c *Config) applyDocument(d document, named fs.FS, chain []string) error {
	layer, err := d.parse()
	if err != nil {
		return component.BadInput("%s%s: %v", d.name, d.lineOfSyntax(err), err)
	}
	if parent, extends := layer["extends"]; extends {
		if err := c.applyChoice(fmt.Sprint(parent), d.folder, named, chain); err != nil {
			return component.BadInput("%s%s: extends: %v", d.name, d.lineOf([]string{"extends"}), err)
		}
	}
	if m, mistaken := errors.AsType[*mistake](c.apply(layer)); mistaken {
		return component.BadInput("%s%s: %s", d.name, d.lineOf(m.words), m.cause)
	}
	return nil
}

// parse reads a document's keys. It avoids viper's AllSettings, which drops the keys that have no value.
func (d document) parse() (map[string]any, error) {
	v := viper.New()
	v.SetConfigType(d.format)
	if err := v.ReadConfig(bytes.NewReader(d.content)); err != nil {
		return nil, cmp.Or(errors.Unwrap(err), err)
	}
	layer := map[string]any{}
	for _, key := range slices.Sorted(slices.Values(v.AllKeys())) {
		put(layer, key, v.Get(key))
	}
	return layer, nil
}

// put stores a value under a dotted key.
func put(layer map[string]any, key string, value any) {
	first, rest, nested := strings.Cut(key, ".")
	if !nested {
		layer[first] = value
		return
	}
	inner, isMap := layer[first].(map[string]any)
	if !isMap {
		inner = map[string]any{}
		layer[first] = inner
	}
	put(inner, rest, value)
}

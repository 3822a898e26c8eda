package config

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// Keys are read in lower case, and a dot would part them.
var (
	pluginName  = regexp.MustCompile(`^[a-z][a-z0-9_-]{0,63}$`)
	settingName = regexp.MustCompile(`^[a-z][a-z0-9_]{0,63}$`)
)

// CheckName reports why a pipeline could not name a plugin.
func CheckName(name string) error {
	if !pluginName.MatchString(name) {
		return fmt.Errorf("%.80q cannot name a plugin: write a lower-case letter, and then up to 63 such letters, digits, - and _", name)
	}
	return nil
}

// CheckDescription reports what is wrong with how a plugin describes itself.
func CheckDescription(plugin component.Description) error {
	if err := CheckName(plugin.Name); err != nil {
		return err
	}
	taken := []string{"plugin"}
	for _, s := range sections {
		if s.kind == plugin.Kind {
			taken = append(taken, namesOf(s.own)...)
		}
	}
	for _, setting := range plugin.Settings {
		var fault string
		var value any
		err := json.Unmarshal([]byte(setting.Default), &value)
		// A default may lie outside the limits, to stand for "not given".
		_, mistyped := check(&component.Setting{Type: setting.Type}, value)
		switch {
		case !settingName.MatchString(setting.Name):
			fault = "needs a name of lower-case letters, digits and _"
		case slices.Contains(taken, setting.Name):
			fault = "has a name that is taken"
		case setting.Type == "file" && plugin.Kind == component.KindProblem:
		case jsonTypes[setting.Type] == "":
			fault = fmt.Sprintf("has the type %q, not bool, int, float or string", setting.Type)
		case err != nil || mistyped != nil:
			fault = fmt.Sprintf("has the default %q, which is no %s in JSON", setting.Default, setting.Type)
		case !isLimit(setting.Min) || !isLimit(setting.Max):
			fault = "has a limit that is no finite number"
		}
		if taken = append(taken, setting.Name); fault != "" {
			return fmt.Errorf("the setting %.80q of the %s plugin %s %s", setting.Name, plugin.Kind, plugin.Name, fault)
		}
	}
	return nil
}

func isLimit(limit *float64) bool {
	_, err := json.Marshal(limit)
	return err == nil
}

package config

import (
	"encoding/json"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

type object = map[string]any

var jsonTypes = map[string]string{"bool": "boolean", "int": "integer", "float": "number", "string": "string"}

// Schema writes a JSON Schema (draft 7) of the pipeline files that use these plugins.
func Schema(plugins []component.Description) ([]byte, error) {
	properties := object{
		"$schema":   object{"type": "string", "description": "where an editor finds this schema"},
		"extends":   object{"type": "string", "description": "a pipeline's name, or a path relative to this file"},
		"placement": settingSchema(placementKeys[0]),
	}
	definitions := object{}
	for _, s := range sections {
		names, byName := []string{}, object{}
		var cases, unnamed []any
		for _, plugin := range plugins {
			if plugin.Kind != s.kind {
				continue
			}
			key := s.name + "." + plugin.Name
			settings := object{"$ref": "#/definitions/" + key}
			definitions[key], byName[plugin.Name] = entrySchema(s, plugin), settings
			names, unnamed = append(names, plugin.Name), append(unnamed, settings)
			cases = append(cases, object{"if": object{"required": []string{"plugin"}, "properties": object{"plugin": object{"const": plugin.Name}}}, "then": settings})
			if s.name == Methods && plugin.Name == Engine {
				properties[engineSection] = settings
			}
		}
		if len(names) == 0 {
			properties[s.name] = object{"type": "array", "maxItems": 0}
			continue
		}
		name := object{"enum": names}
		entry := object{"type": "object", "properties": object{"plugin": name}, "allOf": cases}
		if !s.list {
			// Without "plugin" the settings are those of whichever plugin the layers below have chosen.
			entry["anyOf"] = append(unnamed, object{"required": []string{"plugin"}})
			properties[s.name] = byType("string", name, entry)
			continue
		}
		entry["required"] = []string{"plugin"}
		properties[s.name] = byType("array", object{"items": byType("string", name, entry)}, closed(byName))
	}
	schema := closed(properties)
	schema["$schema"], schema["title"], schema["definitions"] = "http://json-schema.org/draft-07/schema#", "cutprice pipeline", definitions
	return json.MarshalIndent(schema, "", "  ")
}

// byType gives an editor better messages than anyOf would.
func byType(kind string, then, otherwise object) object {
	return object{"if": object{"type": kind}, "then": then, "else": otherwise}
}

func closed(properties object) object {
	return object{"type": "object", "properties": properties, "additionalProperties": false}
}

func entrySchema(s section, plugin component.Description) object {
	properties := object{"plugin": object{"const": plugin.Name}}
	for _, setting := range slices.Concat(s.own, plugin.Settings) {
		properties[setting.Name] = settingSchema(setting)
	}
	schema := closed(properties)
	schema["description"] = plugin.Help
	return schema
}

func settingSchema(setting component.Setting) object {
	schema := object{"type": jsonTypes[setting.Type], "description": setting.Help}
	var value any
	if json.Unmarshal([]byte(setting.Default), &value) == nil {
		if _, err := check(&setting, value); err == nil {
			schema["default"] = value
		}
	}
	if setting.Min != nil {
		schema["minimum"] = *setting.Min
	}
	if setting.Max != nil {
		schema["maximum"] = *setting.Max
	}
	if len(setting.Choices) > 0 {
		schema["enum"] = setting.Choices
	}
	return schema
}

package component

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// Plugin is a named implementation of a contract. Make one with [Define].
type Plugin struct {
	Description
	// New makes a component from a JSON object of settings. Those that are left out keep their defaults.
	New func(settings []byte) (any, error)
}

// Description is what the host knows of a plugin without running it.
type Description struct {
	Kind       Kind
	Name, Help string
	// Settings are a component's keys in a pipeline file, or a problem's options on the command line.
	Settings []Setting
	// Isolated plugins get a process of their own, because they can abort or hang in foreign code.
	Isolated bool
	// Pipeline is empty, or a problem's default pipeline in YAML.
	Pipeline string
	// Form is empty, or the form that a method works on unless its pipeline names another.
	Form string
	// Version is empty, or that of the library behind a backend.
	Version string
}

// Setting declares one setting.
type Setting struct {
	Name, Help string
	// Type is "bool", "int", "float" or "string". A problem's option may also be a "file": the user gives its path, and the
	// problem gets a [File].
	Type string
	// Default is written as in JSON.
	Default string
	// Min and Max bound a number, if set.
	Min, Max *float64
	// Choices is empty, or the values that a string may take.
	Choices []string
}

// Define describes a plugin whose settings are the fields of the struct S, with the given defaults. A field's tags
// name it (`json`), explain it (`help`) and limit it (`min`, `max`, and `choices` separated by spaces). The contract
// C gives the plugin's kind. Define panics if S or C is not of that form.
func Define[C, S any](name, help string, defaults S, construct func(S) C) Plugin {
	kind, known := kinds[reflect.TypeFor[C]()]
	if !known {
		panic(fmt.Sprintf("plugin %s: its constructor must return a contract, not %v", name, reflect.TypeFor[C]()))
	}
	return Plugin{
		Description: Description{Kind: kind, Name: name, Help: help, Settings: SettingsOf(defaults)},
		New: func(text []byte) (any, error) {
			settings := defaults
			if len(text) > 0 {
				if err := json.Unmarshal(text, &settings); err != nil {
					return nil, BadInput("settings of %s: %v", name, err)
				}
			}
			return construct(settings), nil
		},
	}
}

var kinds = map[reflect.Type]Kind{
	reflect.TypeFor[Problem]():   KindProblem,
	reflect.TypeFor[Method]():    KindMethod,
	reflect.TypeFor[LP]():        KindLP,
	reflect.TypeFor[MIP]():       KindMIP,
	reflect.TypeFor[SAT]():       KindSAT,
	reflect.TypeFor[Pricer]():    KindPricer,
	reflect.TypeFor[Separator](): KindSeparator,
	reflect.TypeFor[Brancher]():  KindBrancher,
	reflect.TypeFor[Heuristic](): KindHeuristic,
}

var settingTypes = map[reflect.Kind]string{
	reflect.Bool: "bool", reflect.Int: "int", reflect.Int64: "int", reflect.Float64: "float", reflect.String: "string",
}

// SettingsOf declares the fields of a struct that is tagged as [Define] describes, embedded structs included.
func SettingsOf(defaults any) []Setting {
	var settings []Setting
	value := reflect.ValueOf(defaults)
	for _, field := range reflect.VisibleFields(value.Type()) {
		if field.Anonymous {
			continue
		}
		text, err := json.Marshal(value.FieldByIndex(field.Index).Interface())
		setting := Setting{
			Name: field.Tag.Get("json"), Help: field.Tag.Get("help"), Type: settingTypes[field.Type.Kind()],
			Default: string(text), Min: numberTag(field, "min"), Max: numberTag(field, "max"),
			Choices: strings.Fields(field.Tag.Get("choices")),
		}
		if field.Type == reflect.TypeFor[File]() {
			setting.Type, setting.Default = "file", "null"
		}
		if err != nil || setting.Name == "" || setting.Type == "" {
			panic(fmt.Sprintf("setting %s needs a json tag and a bool, an int, a finite float64, a string or a File", field.Name))
		}
		settings = append(settings, setting)
	}
	return settings
}

func numberTag(field reflect.StructField, key string) *float64 {
	number, err := strconv.ParseFloat(field.Tag.Get(key), 64)
	if err != nil {
		return nil
	}
	return &number
}

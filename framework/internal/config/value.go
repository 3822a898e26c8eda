package config

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/suggest"
)

// typed is a value from a command line or the environment, whose type only its setting tells.
type typed string

// check returns a value in its setting's type, or what is wrong with it.
func check(setting *component.Setting, value any) (any, error) {
	if text, raw := value.(typed); raw {
		value = parse(setting.Type, string(text))
	}
	switch setting.Type {
	case "bool":
		if _, ok := value.(bool); !ok {
			return nil, fmt.Errorf("must be true or false, not %s", shown(value))
		}
		return value, nil
	case "string":
		text, ok := value.(string)
		if len(setting.Choices) > 0 && !slices.Contains(setting.Choices, text) {
			return nil, fmt.Errorf("must be one of %s, not %s; %s", strings.Join(setting.Choices, ", "), shown(value), suggest.Hint(text, setting.Choices))
		}
		if !ok {
			return nil, fmt.Errorf("must be text, not %s", shown(value))
		}
		return value, nil
	}
	return checkNumber(setting, value)
}

func parse(kind, text string) any {
	if flag, err := strconv.ParseBool(text); err == nil && kind == "bool" {
		return flag
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil && kind != "string" {
		return number
	}
	return text
}

func checkNumber(setting *component.Setting, value any) (any, error) {
	const largest = 1e15
	v := reflect.ValueOf(value)
	if !v.IsValid() || (!v.CanInt() && !v.CanUint() && !v.CanFloat()) {
		return nil, fmt.Errorf("must be a number, not %s", shown(value))
	}
	switch number := v.Convert(reflect.TypeFor[float64]()).Float(); {
	case !(math.Abs(number) <= largest):
		return nil, fmt.Errorf("must lie within ±1e15, not %v", value)
	case setting.Min != nil && number < *setting.Min:
		return nil, fmt.Errorf("must be at least %v, not %v", *setting.Min, value)
	case setting.Max != nil && number > *setting.Max:
		return nil, fmt.Errorf("must be at most %v, not %v", *setting.Max, value)
	case setting.Type == "float":
		return number, nil
	case number != math.Trunc(number):
		return nil, fmt.Errorf("must be a whole number, such as %v, not %v", math.Round(number), value)
	default:
		return int64(number), nil
	}
}

func shown(value any) string {
	if value == nil {
		return "nothing"
	}
	return strconv.Quote(fmt.Sprint(value))
}

// Options checks a problem's options, as they were typed, and returns them as JSON. It has load read the files
// that they name.
func Options(problem component.Description, options map[string]string, load func(path string) (component.File, error)) ([]byte, error) {
	values := map[string]any{}
	for _, key := range sortedKeys(options) {
		setting, flag := find(problem.Settings, strings.ReplaceAll(key, "-", "_")), "--"+strings.ReplaceAll(key, "_", "-")
		if setting == nil {
			return nil, component.BadInput("the problem %s has no option %s; %s", problem.Name, flag, suggest.Hint(key, namesOf(problem.Settings)))
		}
		var err error
		if setting.Type == "file" {
			values[setting.Name], err = load(options[key])
		} else {
			values[setting.Name], err = check(setting, typed(options[key]))
		}
		if err != nil {
			return nil, component.BadInput("%s %v", flag, err)
		}
	}
	return json.Marshal(values)
}

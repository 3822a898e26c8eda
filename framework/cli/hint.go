package cli

import (
	"encoding/json"
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// pipelineHint keeps of a problem's pipeline what a model file can use: built-in plugins that work on the model itself.
func pipelineHint(text string, installed []pipeline.Installed) (json.RawMessage, error) {
	layer := map[string]any{}
	if err := yaml.Unmarshal([]byte(text), &layer); err != nil {
		return nil, err
	}
	delete(layer, "extends")
	delete(layer, "placement")
	usable := func(entry any) bool {
		name, form := entry, any(nil)
		if settings, isMap := entry.(map[string]any); isMap {
			name, form = settings["plugin"], settings["form"]
		}
		return name == nil || slices.ContainsFunc(installed, func(p pipeline.Installed) bool {
			return p.Name == name && p.Path == "" && p.Kind != component.KindProblem && (form == "" || (form == nil && p.Form == ""))
		})
	}
	for section, value := range layer {
		switch entries, isList := value.([]any); {
		case isList:
			layer[section] = slices.DeleteFunc(entries, func(entry any) bool { return !usable(entry) })
		case slices.Contains([]string{config.LP, config.MIP, config.SAT, config.Pricer, "engine"}, section):
			if !usable(value) {
				delete(layer, section)
			}
		default:
			byName, _ := value.(map[string]any)
			maps.DeleteFunc(byName, func(name string, _ any) bool { return !usable(name) })
		}
	}
	if methods, isList := layer[config.Methods].([]any); isList && !slices.ContainsFunc(methods, isEngine) {
		layer[config.Methods] = append(methods, config.Engine)
	}
	return json.Marshal(layer)
}

func isEngine(entry any) bool {
	settings, _ := entry.(map[string]any)
	return settings["plugin"] == config.Engine || entry == config.Engine
}

// startsOnRCAP tells whether the first method of a problem's pipeline works on the RCAP form.
func startsOnRCAP(text string, installed []pipeline.Installed) bool {
	var layer struct{ Pipeline []struct{ Plugin string } }
	return yaml.Unmarshal([]byte(text), &layer) == nil && len(layer.Pipeline) > 0 &&
		slices.ContainsFunc(installed, func(p pipeline.Installed) bool {
			return p.Name == layer.Pipeline[0].Plugin && p.Form == component.FormRCAP
		})
}

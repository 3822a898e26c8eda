// Package modeljson reads and writes model files and their solutions, as docs/model-file.md describes them.
// Stored files must open in every later release, so keys are only ever added.
package modeljson

import (
	"encoding/json"
	"fmt"

	"github.com/cutprice/cutprice/framework/model"
)

const (
	// Marker is the key that tells a model file from other JSON. Its value is the version.
	Marker  = "cutprice_model"
	version = 1
)

// Document is the content of a model file.
type Document struct {
	Name  string
	Model *model.Model
	// Names is empty, or has an entry for each variable, which is empty if it has no name.
	Names []string
	// Bound, if set, is a promise that no solution is better, in the sense of the objective.
	Bound *float64
	// Pipeline is empty, or an object with the keys of a pipeline file.
	Pipeline json.RawMessage
}

// Error is a fault of a file.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// signed turns a cost into the objective's sense, and back.
func signed(m *model.Model, cost float64) float64 {
	if m.Maximize {
		return 0 - cost
	}
	return cost
}

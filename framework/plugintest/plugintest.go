// Package plugintest runs, from a Go test, the conformance suites that `cutprice plugin check` runs.
package plugintest

import (
	"errors"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/conformance"
)

// Check tests a plugin of any kind against its contract, with a subtest for each promise. A component is tried on
// small random models, and on instances from the generators of the given problems. It fails if nothing could be tested.
func Check(t *testing.T, plugin component.Plugin, problems ...component.Plugin) {
	t.Helper()
	run(t, &conformance.Subject{Plugin: plugin, Problems: problems})
}

// CheckOn is [Check] with small instance files of a problem in place of its generator.
func CheckOn(t *testing.T, plugin, problem component.Plugin, files ...component.File) {
	t.Helper()
	run(t, &conformance.Subject{Plugin: plugin, Problems: []component.Plugin{problem}, Files: files})
}

func run(t *testing.T, subject *conformance.Subject) {
	t.Helper()
	var untested []error
	claims := conformance.Claims(subject.Plugin.Kind)
	for _, claim := range claims {
		t.Run(claim.Says, func(t *testing.T) {
			switch err := claim.Test(t.Context(), subject); {
			case errors.Is(err, conformance.ErrUntested):
				untested = append(untested, err)
				t.Skip(err)
			case err != nil:
				t.Error(err)
			}
		})
	}
	if len(untested) == len(claims) {
		t.Errorf("nothing of %s was tested: %v", subject.Plugin.Name, errors.Join(untested...))
	}
}

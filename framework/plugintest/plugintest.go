// Package plugintest holds the conformance suites that every implementation of a contract must pass.
package plugintest

import (
	"io"
	"math/rand/v2"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

// slack is how far a checked number may be off.
const slack = 1e-6

// open makes a component with its default settings, and closes it after the test.
func open[C any](t *testing.T, plugin component.Plugin) C {
	t.Helper()
	made, err := plugin.New(nil)
	if err != nil {
		t.Fatalf("%s cannot be made: %v", plugin.Name, err)
	}
	if closer, ok := made.(io.Closer); ok {
		t.Cleanup(func() { _ = closer.Close() })
	}
	typed, ok := made.(C)
	if !ok {
		t.Fatalf("%s does not implement the %s contract", plugin.Name, plugin.Kind)
	}
	return typed
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

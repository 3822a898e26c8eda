package starter_test

import (
	"testing"

	"github.com/cutprice/cutprice/framework/internal/starter"
	"github.com/cutprice/cutprice/framework/plugintest"
)

func TestConformance(t *testing.T) {
	for kind, s := range starter.ByKind {
		t.Run(string(kind), func(t *testing.T) { plugintest.Check(t, s.Make("mine")) })
	}
}

package cadical_test

import (
	"testing"

	"github.com/cutprice/cutprice/backends/cadical"
	"github.com/cutprice/cutprice/framework/plugintest"
)

func TestConformance(t *testing.T) { plugintest.Check(t, cadical.Plugin()) }

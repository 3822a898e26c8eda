package clp_test

import (
	"testing"

	"github.com/cutprice/cutprice/backends/clp"
	"github.com/cutprice/cutprice/framework/plugintest"
)

func TestConformance(t *testing.T) { plugintest.Check(t, clp.Plugin()) }

package cbc_test

import (
	"testing"

	"github.com/cutprice/cutprice/backends/cbc"
	"github.com/cutprice/cutprice/framework/plugintest"
)

func TestConformance(t *testing.T) { plugintest.Check(t, cbc.Plugin()) }

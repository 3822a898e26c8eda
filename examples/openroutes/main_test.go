package main

import (
	"testing"

	"github.com/cutprice/cutprice/framework/plugintest"
)

func TestProblem(t *testing.T) { plugintest.Check(t, problemPlugin()) }

func TestSeparator(t *testing.T) { plugintest.Check(t, separatorPlugin(), problemPlugin()) }

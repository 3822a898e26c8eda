package glpk_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/cutprice/cutprice/backends/glpk"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/plugintest"
)

func TestLPConformance(t *testing.T)  { plugintest.Check(t, glpk.LP()) }
func TestMIPConformance(t *testing.T) { plugintest.Check(t, glpk.MIP()) }

func open[C any](t *testing.T, plugin component.Plugin) C {
	made, err := plugin.New(nil)
	if err != nil {
		t.Fatal(err)
	}
	return made.(C)
}

// marketSplit is small, but takes branch and bound for ever.
func marketSplit() component.MIPRequest {
	const rows, columns = 6, 50
	random, request := rand.New(rand.NewPCG(1, 1)), component.MIPRequest{RowLower: make([]float64, rows), Cutoff: math.Inf(1)}
	for range columns {
		request.Columns.Append(0, 1, 1)
		request.Integer = append(request.Integer, true)
		for i := range int32(rows) {
			half := float64(random.IntN(50))
			request.Columns.Put(i, 2*half+1)
			request.RowLower[i] += half
		}
	}
	request.RowUpper = request.RowLower
	return request
}

func TestASearchEndsAtItsNodeLimitOrWithItsContext(t *testing.T) {
	mip, request := open[component.MIP](t, glpk.MIP()), marketSplit()
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if response, err := mip.Solve(ctx, request); !errors.Is(err, context.DeadlineExceeded) || response.Status != component.Stopped {
		t.Errorf("interrupted: %+v, %v", response, err)
	}
	request.NodeLimit = 7
	if response, err := mip.Solve(t.Context(), request); err != nil || response.Status != component.Stopped || response.Nodes < 7 || response.Nodes > 14 {
		t.Errorf("with a node limit: %+v, %v", response, err)
	}
}

func TestWhatGLPKWouldAbortOnIsMendedOrRefused(t *testing.T) {
	lp, request := open[component.LP](t, glpk.LP()), component.LPRequest{Reset: true}
	request.AddRows.Append(6, math.Inf(1), 0)
	request.AddColumns.Append(0, 9, 1)
	request.AddColumns.Put(0, 1)
	request.AddColumns.Put(0, 2)
	if response, err := lp.Solve(t.Context(), request); err != nil || response.Objective != 2 {
		t.Errorf("with an entry given twice: %+v, %v", response, err)
	}
	if _, err := lp.Solve(t.Context(), component.LPRequest{RowBounds: component.Bounds{Index: []int32{0}, Lower: []float64{math.NaN()}, Upper: []float64{1}}}); err == nil {
		t.Error("NaN passed for a bound")
	}
	if response, err := lp.Solve(t.Context(), component.LPRequest{DeleteRows: []int32{0, 0}}); err != nil || response.Objective != 0 {
		t.Errorf("with a row deleted twice: %+v, %v", response, err)
	}
}

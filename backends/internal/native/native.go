// Package native holds what the bindings of C libraries share.
package native

import (
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

// largest is the magnitude from which the COIN-OR libraries abort on an assertion.
const largest = 1e24

// CheckVectors guards C code, which trusts its arguments: the entries must refer to one of count rows or columns.
func CheckVectors(what string, v *component.Vectors, count int, withCost bool) error {
	n := v.Len()
	if n == 0 {
		return nil
	}
	if len(v.Upper) != n || len(v.Start) != n+1 || (withCost && len(v.Cost) != n) ||
		len(v.Index) != len(v.Value) || v.Start[0] != 0 || int(v.Start[n]) != len(v.Index) {
		return fmt.Errorf("the attributes of the %s differ in length", what)
	}
	for i := range n {
		if v.Start[i] > v.Start[i+1] {
			return fmt.Errorf("the starts of the %s fall", what)
		}
	}
	if err := CheckNumbers(v.Cost, v.Value); err != nil {
		return err
	}
	return CheckIndices(v.Index, count)
}

// CheckIndices requires indices from 0 to count-1.
func CheckIndices(indices []int32, count int) error {
	for _, index := range indices {
		if index < 0 || int(index) >= count {
			return fmt.Errorf("the index %d is not below %d", index, count)
		}
	}
	return nil
}

// CheckNumbers requires costs and coefficients that a simplex code can work with.
func CheckNumbers(lists ...[]float64) error {
	for _, values := range lists {
		for _, value := range values {
			if math.IsNaN(value) || math.Abs(value) >= largest {
				return fmt.Errorf("the number %v is out of range", value)
			}
		}
	}
	return nil
}

package text

import (
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// ReadResult reads the solution of a JSON result, or a solution on its own, and the objective if the file states one.
func ReadResult[Solution any](file component.File) (solution Solution, objective *float64, err error) {
	var result struct {
		Objective *float64  `json:"objective"`
		Solution  *Solution `json:"solution"`
	}
	if err = ReadJSON(file, "not a result", &result); err == nil && result.Solution != nil {
		return *result.Solution, result.Objective, nil
	} else if err == nil {
		err = ReadJSON(file, "not a result", &solution)
	}
	return solution, result.Objective, err
}

// Misstated returns a stated objective if it is not the true one, as far as it has digits, and otherwise nil.
func Misstated(stated *float64, objective float64) *float64 {
	if stated == nil {
		return nil
	}
	allowed := tolerance.Zero * math.Abs(objective)
	if scale, short := decimal.Scale([]float64{*stated}); short {
		allowed = 0.5/scale + tolerance.Summation*math.Abs(objective)
	}
	if math.Abs(*stated-objective) > allowed {
		return stated
	}
	return nil
}

// Counted writes a count and its noun, whose plural must end in s.
func Counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

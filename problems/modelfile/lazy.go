package modelfile

import (
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// lazyRows checks solutions against the rows that a model leaves to separators.
type lazyRows struct {
	known map[string]component.Separator
	// outside names a separator that is not built in. Only the engine can ask it, if the user's pipeline has it.
	outside string
}

func loadLazyRows(ctx context.Context, m *model.Model, builtins []component.Plugin) (lazyRows, error) {
	l := lazyRows{known: map[string]component.Separator{}}
	for _, name := range m.Lazy {
		i := slices.IndexFunc(builtins, func(p component.Plugin) bool { return p.Kind == component.KindSeparator && p.Name == name })
		if i < 0 {
			l.outside = name
			continue
		}
		made, err := builtins[i].New(nil)
		if err != nil {
			return l, err
		}
		l.known[name] = made.(component.Separator)
		traits, err := l.known[name].Load(ctx, component.Setup{Model: m})
		if err != nil {
			return l, fmt.Errorf("the lazy separator %s: %w", name, err)
		}
		if traits.Unfit != "" {
			return l, fmt.Errorf("the lazy separator %s does not fit: %s", name, traits.Unfit)
		}
	}
	return l, nil
}

func (l lazyRows) check(ctx context.Context, m *model.Model, paths []model.Path, values []float64) error {
	point := component.Point{Paths: paths, Weights: slices.Repeat([]float64{1}, len(paths))}
	for j, value := range values {
		if value != 0 {
			point.Values.Add(value, model.Var(j))
		}
	}
	for _, name := range m.Lazy {
		if l.known[name] == nil {
			continue
		}
		response, err := l.known[name].Separate(ctx, component.SeparateRequest{Point: point})
		if err != nil {
			return err
		}
		for _, row := range response.Rows {
			if value := row.Terms.Value(values); max(row.Lower-value, value-row.Upper) > tolerance.Feasibility {
				return fmt.Errorf("a lazy row of the separator %s is %v, outside [%v, %v]", name, value, row.Lower, row.Upper)
			}
		}
	}
	return nil
}

package cutting

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
)

// SeparateFirst is Separate with only the separators of the highest priority.
func (r *Rounds) SeparateFirst(ctx context.Context, request component.SeparateRequest) (int, error) {
	defer func(all []Separator) { r.Separators = all }(r.Separators)
	r.Begin(true)
	r.Separators = r.Separators[:r.admitted]
	return r.Separate(ctx, request, false)
}

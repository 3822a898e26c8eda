package pipeline

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
)

// Inspect starts an executable and returns its plugins, without installing them.
func (s *Solver) Inspect(ctx context.Context, path string) ([]component.Plugin, error) {
	descriptions, err := s.host.Describe(ctx, path)
	var plugins []component.Plugin
	for _, description := range descriptions {
		plugins = append(plugins, component.Plugin{Description: description, New: func(settings []byte) (any, error) {
			return s.host.Open(path, description, settings), nil
		}})
	}
	return plugins, err
}

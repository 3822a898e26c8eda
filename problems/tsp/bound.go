package tsp

import "context"

func (in *instance) quickBound(context.Context) *float64 { return new(0.0) }

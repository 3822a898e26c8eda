package timing

import (
	"context"
	"maps"
	"testing"
	"testing/synctest"
	"time"
)

func TestEachMomentIsBookedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		spend := func(ctx context.Context, activity Activity, seconds time.Duration) {
			ctx, span := Begin(ctx, activity)
			defer span.End()
			time.Sleep(seconds * time.Second)
			Shift(ctx, Transport, time.Second)
		}
		ctx, times := Start(t.Context())
		go spend(Apart(ctx), Heuristic, 10)
		spend(ctx, LP, 3)
		branching, span := Begin(ctx, Branching)
		spend(branching, LP, 5)
		spend(branching, Heuristic, 2)
		span.End()
		time.Sleep(7 * time.Second)
		got := times()
		maps.DeleteFunc(got, func(_ string, spent time.Duration) bool { return spent == 0 })
		want := map[string]time.Duration{"lp": 2e9, "branching": 4e9, "heuristic": 10e9, "transport": 4e9, "other": 7e9}
		if !maps.Equal(got, want) {
			t.Errorf("the times are %v", got)
		}
	})
}

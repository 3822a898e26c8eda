package guard

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// CheckView makes sure that a view can be drawn: its indices are in range, its lists match and its numbers are finite.
func CheckView(view *component.View) error {
	for _, table := range view.Tables {
		for r, row := range table.Rows {
			if len(row.Cells) != len(table.Columns) {
				return fmt.Errorf("row %d of the table %q has %d cells for %d columns", r+1, table.Title, len(row.Cells), len(table.Columns))
			}
			if slices.ContainsFunc(row.Cells, func(c component.Cell) bool { return c.Number != nil && !isFinite(*c.Number) }) {
				return fmt.Errorf("row %d of the table %q has a number that is not finite", r+1, table.Title)
			}
		}
	}
	return cmp.Or(checkMap(view.Map), checkShelf(view.Shelf), checkTimeline(view.Timeline))
}

func checkMap(m *component.Map) error {
	if m == nil {
		return nil
	}
	for _, place := range m.Places {
		if !isFinite(place.X) || !isFinite(place.Y) || (m.Frame == component.Globe && (math.Abs(place.Y) > 90 || math.Abs(place.X) > 360)) {
			return fmt.Errorf("the place %q lies at %v, %v", place.Name, place.X, place.Y)
		}
	}
	unknown := func(place int32) bool { return place < 0 || int(place) >= len(m.Places) }
	for _, link := range slices.Concat(m.Streets, m.Distances) {
		if unknown(link.Tail) || unknown(link.Head) || !isFinite(link.Length) {
			return fmt.Errorf("a link of length %v joins %d and %d, of %d places", link.Length, link.Tail, link.Head, len(m.Places))
		}
	}
	for _, trail := range m.Trails {
		if slices.ContainsFunc(trail.Places, unknown) {
			return fmt.Errorf("the trail %q leaves the %d places", trail.Name, len(m.Places))
		}
		if len(trail.Steps) > 0 && len(trail.Steps) != len(trail.Places)-1 {
			return fmt.Errorf("the trail %q has %d steps between %d places", trail.Name, len(trail.Steps), len(trail.Places))
		}
	}
	return nil
}

func checkShelf(shelf *component.Shelf) error {
	if shelf == nil {
		return nil
	}
	dimensions := max(1, len(shelf.Dimensions))
	for _, container := range shelf.Containers {
		err := checkNumbers("capacities", container.Capacity, dimensions)
		for _, item := range container.Items {
			err = cmp.Or(err, checkNumbers("sizes", item.Size, dimensions))
		}
		if err != nil {
			return fmt.Errorf("in the container %q %w", container.Name, err)
		}
	}
	return nil
}

func checkTimeline(timeline *component.Timeline) error {
	if timeline == nil {
		return nil
	}
	for _, tick := range timeline.Ticks {
		if !isFinite(tick.At) {
			return fmt.Errorf("the tick %q is at %v", tick.Name, tick.At)
		}
	}
	for _, lane := range timeline.Lanes {
		for _, span := range lane.Spans {
			if !isFinite(span.End-span.Start) || span.End < span.Start {
				return fmt.Errorf("the span %q of the lane %q goes from %v to %v", span.Name, lane.Name, span.Start, span.End)
			}
		}
	}
	return nil
}

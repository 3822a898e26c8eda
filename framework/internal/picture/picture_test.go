package picture

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/cutprice/cutprice/framework/component"
)

// grid is a town without coordinates. Place i lies at (i / side, i % side).
func grid(side int) *component.Map {
	m := &component.Map{Frame: component.Unplaced, Places: make([]component.Place, side*side)}
	for i := range int32(side * side) {
		if int(i)%side > 0 {
			m.Streets = append(m.Streets, component.Link{Tail: i - 1, Head: i, Length: 7})
		}
		if int(i) >= side {
			m.Streets = append(m.Streets, component.Link{Tail: i - int32(side), Head: i, Length: 7})
		}
	}
	return m
}

func TestALayoutFindsTheShapeOfATown(t *testing.T) {
	for _, side := range []int{8, 40} {
		distance := func(a, b int) float64 { return math.Hypot(float64(a/side-b/side), float64(a%side-b%side)) }
		measured := &component.Map{Places: make([]component.Place, side*side)}
		measured.Measure(distance)
		for _, m := range []*component.Map{grid(side), measured} {
			at, last := layOut(m), side*side-1
			scale := distance(0, last) / at[0].distance(at[last])
			for a := range at {
				if b := a * 7 % len(at); math.Abs(scale*at[a].distance(at[b])-distance(a, b)) > 0.15*float64(side) {
					t.Fatalf("with %d streets, places %d and %d are %.1f apart, not %.1f", len(m.Streets), a, b, scale*at[a].distance(at[b]), distance(a, b))
				}
			}
		}
	}
}

func TestDegenerateViewsAreDrawn(t *testing.T) {
	two, loop := make([]component.Place, 2), []component.Trail{{Places: []int32{0, 0, 1}}, {}}
	empty := component.Container{Capacity: []float64{0}, Items: []component.Item{{Size: []float64{0}}}}
	pictures := []Picture{Course([]Sample{{0, 0}}, nil, 0), Course([]Sample{{0, 1e12}}, []Sample{{0, 1e12}}, 1), Times(map[string]time.Duration{"lp": 0})}
	for _, view := range []component.View{
		{Map: &component.Map{Places: two, Trails: loop}},
		{Map: &component.Map{Frame: component.Globe, Places: []component.Place{{Y: 90}, {X: 180, Y: 90}}}},
		{Map: &component.Map{Frame: component.Unplaced, Places: two[:1]}},
		{Map: &component.Map{Frame: component.Unplaced, Places: two}},
		{Map: &component.Map{Frame: component.Unplaced, Places: two, Trails: loop, Streets: []component.Link{{Head: 1}, {Length: -1}}}},
		{Shelf: &component.Shelf{Containers: []component.Container{empty}}},
		{Timeline: &component.Timeline{Lanes: []component.Lane{{}}}},
		{Timeline: &component.Timeline{Lanes: []component.Lane{{Spans: []component.Span{{Start: 5, End: 5, Activity: "unheard of"}}}}}},
	} {
		pictures = append(pictures, Draw(&view)[0])
	}
	for i, p := range pictures {
		if svg := string(Sheet("", nil, []Picture{p})); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") || p.Height < 20 {
			t.Errorf("picture %d is %s", i, svg)
		}
	}
}

func TestAHugeShelfStaysSmall(t *testing.T) {
	shelf := &component.Shelf{}
	for i := range 30_000 {
		shelf.Containers = append(shelf.Containers, component.Container{Group: i + 1, Capacity: []float64{100}, Items: []component.Item{{Size: []float64{float64(i % 101)}}}})
	}
	svg := string(Sheet("", nil, Draw(&component.View{Shelf: shelf})))
	if len(svg) > 100_000 || !strings.Contains(svg, "80 of 30,000") || !strings.Contains(svg, ">100%<") || !strings.Contains(svg, ">0%<") {
		t.Errorf("the picture has %d bytes: %.2000s", len(svg), svg)
	}
}

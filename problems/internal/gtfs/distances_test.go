package gtfs

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func near(got, want []float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 2 })
}

func TestDistancesComeFromTheBestSource(t *testing.T) {
	const straight = degree / 10
	bend := Point{50, 10}.MetresTo(Point{50.05, 10.1}) + Point{50.05, 10.1}.MetresTo(Point{50.1, 10})
	for _, c := range []struct {
		stated [3]string
		shape  string
		unit   string
		source Source
		want   []float64
	}{
		{[3]string{"0", "12000", "24000"}, "s", "metres", Stated, []float64{0, 12000, 24000}},
		{[3]string{"0", "14", "28"}, "s", "kilometres", Stated, []float64{0, 14000, 28000}},
		{[3]string{"0", "11.1", "22.2"}, "s", "kilometres", Stated, []float64{0, 11100, 22200}},
		{[3]string{"0", "8", "16"}, "s", "miles", Stated, []float64{0, 12875, 25750}},
		{[3]string{"0", "40000", "80000"}, "s", "feet", Stated, []float64{0, 12192, 24384}},
		{[3]string{"50000", "62000", "74000"}, "", "metres", Stated, []float64{0, 12000, 24000}},
		{[3]string{"", "12000", "24000"}, "", "metres", Stated, []float64{0, 12000, 24000}},
		{[3]string{"", "62000", "74000"}, "", "metres", Stated, []float64{0, straight, straight + 12000}},
		{[3]string{"", "", "24000"}, "", "metres", Stated, []float64{0, 12000, 24000}},
		{[3]string{"0", "12000", ""}, "s", "metres", Stated, []float64{0, 12000, 12000 + straight}},
		{[3]string{"0", "", "30000"}, "s", "metres", Stated, []float64{0, 30000 * bend / (bend + straight), 30000}},
		{[3]string{"0", "0", "0"}, "s", "metres", Shape, []float64{0, bend, bend + straight}},
		{[3]string{"0", "0.1", "0.2"}, "s", "", Shape, []float64{0, bend, bend + straight}},
		{[3]string{}, "s", "metres", Shape, []float64{0, bend, bend + straight}},
		{[3]string{}, "unlisted", "metres", Coordinates, []float64{0, straight, 2 * straight}},
	} {
		ts := smallFeed().with(t, tripsTable, "out,s", "out,"+c.shape).with(t, callsTable, "a1,1,0", "a1,1,"+c.stated[0])
		feed := ts.with(t, callsTable, "5,12000", "5,"+c.stated[1]).with(t, callsTable, "10,24000", "10,"+c.stated[2]).read(t)
		courses, unit, err := feed.Measure(t.Context(), allTrips(feed))
		if got := courses[&feed.Trips[0]]; err != nil || unit.Name != c.unit || got.Source != c.source || !near(got.Along, c.want) {
			t.Errorf("%+v: got %v in %q, %v", c, got, unit.Name, err)
		}
	}
}

func TestStopsAreMatchedToAShapeInOrder(t *testing.T) {
	north := func(degrees ...float64) (points []Point) {
		for _, latitude := range degrees {
			points = append(points, Point{latitude, 0})
		}
		return points
	}
	for name, c := range map[string]struct {
		shape, stops []Point
		degrees      []float64
	}{
		"a part of the shape":   {north(0, 1, 2, 3), north(0.5, 0.75, 2.5), []float64{0, 0.25, 2}},
		"against its direction": {north(3, 2, 0), north(0, 1, 3), []float64{0, 1, 3}},
		"there and back":        {north(0, 2, 0), north(0, 1, 2, 1, 0), []float64{0, 1, 2, 3, 4}},
		"a ring with one stop":  {north(0, 1, 2, 0), north(0, 0), []float64{0, 4}},
		"over the date line":    {[]Point{{0, 179}, {0, -179}}, []Point{{0, 179.5}, {0, -179.5}}, []float64{0, 1}},
		"somewhere else":        {north(10, 12), north(0, 2), nil},
		"a single point":        {north(0), north(0, 2), nil},
	} {
		for i := range c.degrees {
			c.degrees[i] *= degree
		}
		if got := alongShape(c.shape, c.stops); !near(got, c.degrees) {
			t.Errorf("%s: got %v, want %v", name, got, c.degrees)
		}
	}
}

func ExamplePoint_MetresTo() {
	fmt.Printf("%.0f km\n", Point{0, 0}.MetresTo(Point{90, 0})/1000)
	// Output: 10008 km
}

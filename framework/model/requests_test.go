package model

import (
	"strings"
	"testing"
)

// complete has every arc among the vertices 0 to 4.
func complete(requests ...[2]int) (*Model, error) {
	var b Builder
	g := b.Graph("van", 5, 0, 0)
	time := g.MainResource("time", 100)
	for i := range 25 {
		g.Arc(i/5, i%5).Uses(time, 1)
	}
	for _, request := range requests {
		g.Request(request[0], request[1])
	}
	return b.Build()
}

func TestAPathServesItsRequestsInOrder(t *testing.T) {
	m, err := complete([2]int{1, 2}, [2]int{3, 4})
	if err != nil {
		t.Fatal(err)
	}
	for stops, want := range map[string]string{
		"1324": "", "1212": "", "13": "vertex 1 is not delivered", "21": "does not follow its pickup", "1122": "is made again",
	} {
		path, at := Path{}, int32(0)
		for _, stop := range stops + "0" {
			path.Arcs, at = append(path.Arcs, 5*at+stop-'0'), stop-'0'
		}
		if err := m.CheckPath(path); (err == nil) != (want == "") || (err != nil && !strings.Contains(err.Error(), want)) {
			t.Errorf("stops %s: got %v, want %q", stops, err, want)
		}
	}
}

func TestFaultyRequestsAreRefused(t *testing.T) {
	for want, request := range map[string][2]int{"does not exist": {3, 5}, "the source or the sink": {0, 3}, "a delivery already": {2, 3}} {
		if _, err := complete([2]int{1, 2}, request); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("request %v: got %v, want %q", request, err, want)
		}
	}
}

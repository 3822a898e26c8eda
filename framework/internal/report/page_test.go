package report

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
)

const hostile = `</script><img src=x onerror="alert(1)"><!--`

// petals has routes around a depot, each with its load. The first stop of the second has a hostile name.
func petals(routes, stops int) *Outcome {
	view := component.View{
		Map: &component.Map{Places: []component.Place{{Name: "depot", Role: component.RoleDepot}}}, Shelf: &component.Shelf{Title: hostile},
		Tables: []component.Table{{Title: "Routes", Columns: []string{"route", hostile}}, {Title: hostile, Columns: []string{"stop", "demand"}}},
	}
	for r := 1; r <= routes; r++ {
		trail := component.Trail{Name: fmt.Sprint("route ", r), Group: r, Places: []int32{0}}
		van := component.Container{Name: trail.Name, Group: r, Capacity: []float64{float64(stops * stops)}}
		for k := range stops {
			y, x := math.Sincos(2 * math.Pi * (float64(r) + float64(k)/float64(stops)) / float64(routes))
			name := fmt.Sprintf("stop %d.%d", r, k)
			if r == 2 && k == 0 {
				name = hostile
			}
			trail.Places = append(trail.Places, int32(len(view.Map.Places)))
			view.Map.Places = append(view.Map.Places, component.Place{Name: name, X: x, Y: y, Group: r})
			van.Items = append(van.Items, component.Item{Name: name, Size: []float64{float64(k)}})
			view.Tables[1].Add(r, name, k)
		}
		view.Tables[0].Add(r, r, stops)
		view.Map.Trails, view.Shelf.Containers = append(view.Map.Trails, trail), append(view.Shelf.Containers, van)
	}
	return &Outcome{Elapsed: time.Second, Course: &Course{}, Notes: []string{hostile}, Result: &pipeline.Result{
		Instance: hostile, Problem: "petals", Status: pipeline.Optimal, Progress: pipeline.Progress{Objective: new(7.0), Bound: new(7.0)},
		Answer: &component.Answer{View: &view}, Times: map[string]time.Duration{"lp": time.Second},
	}}
}

func (b *browser) show(outcome *Outcome) {
	page, err := outcome.File(".html")
	if err != nil {
		b.Fatal(err)
	}
	b.open(page)
}

func TestTheReportInABrowser(t *testing.T) {
	const (
		lit   = `[...new Set([...document.querySelectorAll(".lit > g, .lit-row")].map((e) => e.dataset.group))].join()`
		stops = `document.querySelector('[data-table="1"] small').textContent`
		first = `document.querySelector('[data-table="1"] td + td').textContent`
	)
	b := openBrowser(t)
	b.show(petals(3, 2))
	b.expect(`document.querySelector("h1").textContent + document.images.length`, hostile+"0")
	b.point(`.groups [data-group="3"] .trail`, 0.25)
	b.expect(lit+` + " " + tip.innerText.trim() + " " + document.querySelectorAll(".dimmed").length`, "3 route 3 2")
	b.point(`.groups [data-group="2"] .trail`, 0.5)
	b.expect(lit+` + tip.innerText.trim()`, "2"+hostile)
	b.point(`tr[data-group="1"]`, 0)
	b.expect(lit, "1")
	b.point("h1", 0)
	b.expect(lit, "")
	b.click(`tr[data-group="2"]`)
	b.point("h1", 0)
	b.expect(lit+` + ": " + `+stops+` + `+first, "2: 2 of 6"+hostile)

	b.show(petals(500, 20))
	b.expect(`document.querySelectorAll("*").length < 8000 && `+stops, "10,000")
	b.click(`[data-table="1"] th.number`)
	b.click(`[data-table="1"] th.number`)
	b.expect(first, "stop 1.19")
	b.click(`[data-table="1"] input`)
	b.call("Input.insertText", object{"text": "STOP 499.7"})
	b.expect(stops+` + " " + `+first, "1 of 10,000 stop 499.7")
	b.click(`[data-zoom="2"]`)
	b.expect(`document.querySelector(".scene").transform.baseVal.consolidate().matrix.a`, "2")
	if len(b.troubles) > 0 {
		t.Errorf("the browser reports %q", b.troubles)
	}
}

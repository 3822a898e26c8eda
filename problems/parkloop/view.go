package parkloop

import (
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// view makes the van group 1, and each loop one more.
func (in *instance) view(c *checked) component.View {
	walks := component.Table{Title: "The van and the loops", Columns: []string{"route", "vehicle", "start", "served links", "load", "capacity", "cost"}}
	steps := component.Table{Title: "Steps", Columns: []string{"route", "vehicle", "step", "link", "name", "from", "to", "activity", "demand", "cost"}}
	picture := in.streetMap(c.lots)
	for t, w := range c.walks {
		vehicle, home, served := &in.Vehicles[w.vehicle], in.home(&w.trip), 0
		trail := component.Trail{Name: walkName(t), Group: t + 1, Places: []int32{int32(home)}}
		for k, m := range w.moves {
			link := &in.Links[m.arc.link()]
			activity, word, demand := component.Deadhead, "pass", any(nil)
			if m.serves {
				activity, word, demand, served = component.Walk, "serve", link.Demand/in.scale, served+1
			}
			if t == van && (m.serves || !in.Curbline) {
				activity = component.Work
			}
			trail.Places, trail.Steps = append(trail.Places, int32(in.head(m.arc))), append(trail.Steps, activity)
			steps.Add(t+1, walkName(t), vehicle.name, k+1, m.arc.link()+1, link.name, in.nodeName(in.tail(m.arc)), in.nodeName(in.head(m.arc)),
				word, demand, in.costOf(w.vehicle, m))
		}
		walks.Add(t+1, walkName(t), vehicle.name, in.nodeName(home), served, in.loadOf(&w.trip)/in.scale, vehicle.Capacity/in.scale, w.cost)
		picture.Trails = append(picture.Trails, trail)
	}
	return component.View{Tables: []component.Table{walks, steps}, Map: picture}
}

func (in *instance) streetMap(open []int) *component.Map {
	picture := &component.Map{}
	if !in.located {
		picture.Frame = component.Unplaced
	}
	for node, p := range in.places {
		picture.Places = append(picture.Places, component.Place{Name: in.nodeName(node), X: p.x, Y: p.y, Role: component.RoleJunction})
	}
	for _, lot := range in.Lots {
		picture.Places[lot.Node].Role, picture.Places[lot.Node].Detail = component.RoleSkipped, "unused lot"
	}
	for _, d := range open {
		p := &picture.Places[in.Lots[d].Node]
		p.Role, p.Detail = component.RoleHub, fmt.Sprint("open lot, cost ", text.Decimal(in.Lots[d].Cost))
	}
	picture.Places[in.Depot].Role = component.RoleDepot
	for l, link := range in.Links {
		street := component.Link{Tail: int32(link.Tail), Head: int32(link.Head)}
		for _, vehicle := range in.Vehicles {
			street.Length = max(street.Length, vehicle.Cost[l])
		}
		picture.Streets = append(picture.Streets, street)
	}
	return picture
}

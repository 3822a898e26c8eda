package routing

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stoplist"
	"github.com/cutprice/cutprice/problems/internal/table"
)

// tableOptions are the flags for a table of stops, which the kit reads itself.
type tableOptions = stoplist.Options

// findTable is nil for a file that is no table.
func (p *Problem) findTable(ctx context.Context, file component.File) *stoplist.Source {
	if p.format.Table == "" {
		return nil
	}
	return stoplist.Find(ctx, file, p.options.tableOptions)
}

func (p *Problem) isOwn(file component.File) bool {
	return p.format.Recognize != nil && p.format.Recognize(file)
}

func (p *Problem) readInstance(ctx context.Context, file component.File) (*Instance, error) {
	if source := p.findTable(ctx, file); source != nil && !p.isOwn(file) {
		list, err := source.Read(ctx, p.options.Rounding)
		if err != nil {
			return nil, err
		}
		return instanceOf(list, p.format.Table == "top" || p.format.Table == "ctop"), nil
	}
	if err := table.RefuseOptions(file, p.options.tableOptions); err != nil {
		return nil, err
	}
	return p.format.Read(file, p.options)
}

// instanceOf gives each depot any number of vehicles. In orienteering their way costs nothing.
func instanceOf(list *stoplist.List, orienteering bool) *Instance {
	in := &Instance{
		CollectsPrizes: list.HasPrizes, Distance: list.Distance, Time: list.Time, Symmetric: list.Symmetric, Notes: list.Notes,
		Display: Display{
			Located: list.Located, Geographic: list.Geographic, Clock: list.Clock, Duration: list.Duration,
			DistanceUnit: list.DistanceUnit, LoadUnit: list.LoadUnit, FirstID: list.Stops[0].ID,
		},
	}
	if list.DistanceUnit != "" {
		in.Display.Distance = func(length float64) string { return table.WithUnit(shown(nil, length), list.DistanceUnit) }
	}
	for i, s := range list.Stops {
		in.Stops = append(in.Stops, Stop{
			ID: s.ID, Name: s.Name, X: s.X, Y: s.Y, Demand: s.Demand, Service: s.Service, Ready: s.Ready, Due: s.Due, Optional: s.Optional, Prize: s.Prize,
		})
		if in.Display.FirstID = min(in.Display.FirstID, s.ID); s.IsDepot {
			v := NewVehicleType(i)
			if v.Capacity, v.MaxDuration, v.MaxLength = list.Capacity, list.MaxDuration, list.MaxLength; orienteering && list.HasPrizes {
				v.DistanceCost = 0
			}
			in.Fleet = append(in.Fleet, v)
		}
	}
	return in
}

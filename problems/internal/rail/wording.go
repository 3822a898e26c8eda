package rail

import (
	"fmt"
	"strings"

	"github.com/cutprice/cutprice/problems/internal/text"
)

func (p *Plan) note(format string, arguments ...any) {
	p.Notes = append(p.Notes, fmt.Sprintf(format, arguments...))
}

func (p *Plan) noteCosts() {
	o := p.options
	p.note("a service takes %s min (--maintenance-time) and costs %s (--maintenance-cost)",
		text.Decimal(o.MaintenanceTime), text.Decimal(o.MaintenanceCost))
	p.note("a vehicle costs %s (--vehicle-cost) and turns in %s min (--turn-time)", text.Decimal(o.VehicleCost), text.Decimal(o.TurnTime))
	p.note("deadheads go at %s km/h (--deadhead-speed) and cost %s a km (--deadhead-cost)",
		text.Decimal(o.DeadheadSpeed), text.Decimal(o.DeadheadCost))
}

func kilometres(metres int) float64 { return float64(metres) / 1000 }

// exactKM shows every metre, where one of them may decide.
func exactKM(metres int) string { return text.Decimal(kilometres(metres)) + " km" }

func roughKM(metres int) string { return fmt.Sprintf("%.1f km", kilometres(metres)) }

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}

func (p *Plan) placeNames(places []int) string {
	names := make([]string, len(places))
	for i, at := range places {
		names[i] = p.places[at].Name
	}
	return strings.Join(names, ", ")
}

// tripOf names a run's trip so that it can be found in the feed.
func (p *Plan) tripOf(r *run) string {
	name := text.Quote(r.trip)
	if r.label != r.trip {
		name += " (" + r.label + ")"
	}
	return fmt.Sprintf("trip %s from %s to %s", name, p.places[r.from].Name, p.places[r.to].Name)
}

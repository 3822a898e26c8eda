package tsplib

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/cutprice/cutprice/internal/metric"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// record is a line of a section that has one for each node.
type record struct {
	values      [3]float64
	count, line int
}

// unsupported are keywords of TSPLIB and VRPLIB, unless they are among a problem's [Extras].
var unsupported = []string{
	"DISTANCE", "SERVICE_TIME", "SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION", "PRIZE_SECTION", "FIXED_EDGES_SECTION",
	"EDGE_DATA_SECTION", "EDGE_DATA_FORMAT", "RELEASE_TIME_SECTION", "BACKHAUL_SECTION", "LINEHAUL_SECTION",
	"PICKUP_AND_DELIVERY_SECTION", "MUTUALLY_EXCLUSIVE_GROUP_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION",
	"VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_MAX_RELOADS_SECTION", "VEHICLE_KINDS",
}

func (p *parser) section(keyword string) (err error) {
	if keyword == "FIXED_EDGES_SECTION" && p.extras.fixed {
		return p.readFixed()
	}
	if known, err := p.extra(keyword); known {
		return err
	}
	switch keyword {
	case "NODE_COORD_SECTION":
		p.points, err = p.records(keyword, Table{"node", "coordinate", 3})
		p.file.tables[keyword] = p.points
	case "DISPLAY_DATA_SECTION":
		p.file.tables[keyword], err = p.records(keyword, Table{"node", "coordinate", 3})
	case "DEMAND_SECTION":
		p.demands, err = p.records(keyword, Table{"node", "demand", 1})
	case "EDGE_WEIGHT_SECTION":
		err = p.readWeights()
	case "DEPOT_SECTION":
		err = p.readDepots()
	default:
		if slices.Contains(unsupported, keyword) {
			return p.Errorf("%s is not supported, and to ignore it would change the problem", keyword)
		}
		err = p.Errorf("%s is not a keyword of the TSPLIB format", text.Quote(keyword))
	}
	return err
}

func (p *parser) records(keyword string, table Table) (map[int]record, error) {
	records := map[int]record{}
	for p.AtNumber() {
		id, err := p.Integer("the " + table.Of + "'s id")
		if err != nil {
			return nil, err
		}
		if id < 0 {
			return nil, p.Errorf("the %s id %d is negative", table.Of, id)
		}
		if first, twice := records[id]; twice {
			return nil, p.Errorf("%s %d is listed a second time in %s, after line %d", table.Of, id, keyword, first.line)
		}
		if table.Of != "node" && len(records) == MaxNodes {
			return nil, p.Errorf("%s has more than %d lines", keyword, MaxNodes)
		}
		if table.Of == "node" && len(records) == cmp.Or(p.dimension, MaxNodes) {
			return nil, p.Errorf("%s lists more nodes than the %d that DIMENSION allows", keyword, len(records))
		}
		r, name := record{line: p.Line}, fmt.Sprintf("the %s of %s %d", table.What, table.Of, id)
		for ; r.count == 0 || (r.count < table.Width && p.Text != ""); r.count++ {
			if r.values[r.count], err = p.Number(name); err != nil {
				return nil, err
			}
		}
		if err := p.EndOfLine(name); err != nil {
			return nil, err
		}
		records[id] = r
	}
	return records, nil
}

func (p *parser) readWeights() error {
	most := cmp.Or(p.dimension, MaxNodes)
	for p.AtNumber() {
		weight, err := p.Number("a distance")
		if err != nil {
			return err
		}
		if len(p.weights) == most*most {
			return p.Errorf("EDGE_WEIGHT_SECTION has more numbers than any matrix of %d nodes", most)
		}
		// Some files mark the diagonal with negative numbers; it has no more than that many places.
		if weight < 0 && len(p.negativeWeightAtLine) <= most {
			p.negativeWeightAtLine[len(p.weights)] = p.Line
		}
		p.weights = append(p.weights, weight)
	}
	return nil
}

func (p *parser) readDepots() error {
	for p.AtNumber() {
		id, err := p.Integer("the depot")
		if err != nil || id == -1 {
			return err
		}
		if len(p.depots) == MaxNodes {
			return p.Errorf("DEPOT_SECTION lists more than %d nodes", MaxNodes)
		}
		p.depots = append(p.depots, id)
	}
	return nil
}

// assemble checks the sections against each other and fills in the file.
func (p *parser) assemble() error {
	f := p.file
	if err := f.Require("DIMENSION", "EDGE_WEIGHT_TYPE"); err != nil {
		return err
	}
	for _, step := range []func() error{p.assembleIDs, p.assembleDistances, p.assembleDemands, p.assembleFixed} {
		if err := step(); err != nil {
			return err
		}
	}
	for _, id := range p.depots {
		node, found := slices.BinarySearch(f.IDs, id)
		if !found {
			return f.ErrorAt("DEPOT_SECTION", "the depot %d is not a node", id)
		}
		f.Depots = append(f.Depots, node)
	}
	return nil
}

func (p *parser) assembleIDs() error {
	f, from := p.file, ""
	for _, section := range []struct {
		keyword string
		records map[int]record
	}{{"NODE_COORD_SECTION", p.points}, {"DEMAND_SECTION", p.demands}} {
		if section.records == nil {
			continue
		}
		if len(section.records) != p.dimension {
			return f.ErrorAt(section.keyword, "%s lists %d nodes, but DIMENSION is %d", section.keyword, len(section.records), p.dimension)
		}
		ids := slices.Sorted(maps.Keys(section.records))
		for _, id := range ids {
			if _, found := slices.BinarySearch(f.IDs, id); !found && f.IDs != nil {
				return text.ErrorAt(f.path, section.records[id].line, "node %d is not in %s", id, from)
			}
		}
		f.IDs, from = ids, section.keyword
	}
	for id := len(f.IDs) + 1; id <= p.dimension; id++ {
		f.IDs = append(f.IDs, id)
	}
	// The rows of a matrix have no ids of their own, so a gap in the ids would leave open whose they are.
	if last := f.IDs[p.dimension-1]; p.weightType == "EXPLICIT" && last-f.IDs[0] != p.dimension-1 {
		return f.ErrorAt(from, "with a matrix the node ids must be consecutive, but %d of them run from %d to %d", p.dimension, f.IDs[0], last)
	}
	return nil
}

func (p *parser) assembleDemands() error {
	f := p.file
	for node := range len(p.demands) {
		r := p.demands[f.IDs[node]]
		if r.values[0] < 0 {
			return text.ErrorAt(f.path, r.line, "the demand of node %d is negative", f.IDs[node])
		}
		f.Demands, f.demandLines = append(f.Demands, r.values[0]), append(f.demandLines, r.line)
	}
	return nil
}

func (p *parser) assembleDistances() error {
	f := p.file
	if p.weightType == "EXPLICIT" {
		return p.assembleMatrix()
	}
	if f.lines["EDGE_WEIGHT_SECTION"] != 0 {
		return f.ErrorAt("EDGE_WEIGHT_SECTION", "a matrix is given, but EDGE_WEIGHT_TYPE is %s, not EXPLICIT", p.weightType)
	}
	if err := f.Require("NODE_COORD_SECTION"); err != nil {
		return err
	}
	f.metric = p.weightType
	for _, id := range f.IDs {
		r := p.points[id]
		if needed := metric.Coordinates(f.metric); r.count != needed {
			return text.ErrorAt(f.path, r.line, "%s needs %d coordinates, but node %d has %d", p.weightType, needed, id, r.count)
		}
		f.points = append(f.points, r.values)
	}
	return nil
}

func (p *parser) assembleMatrix() error {
	f, n := p.file, p.dimension
	if err := f.Require("EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_SECTION"); err != nil {
		return err
	}
	layout, known := layouts[p.layout]
	if !known {
		return f.ErrorAt("EDGE_WEIGHT_FORMAT", "EXPLICIT weights need the layout of a matrix, not %s", p.layout)
	}
	if needed := layout.size(n); len(p.weights) != needed {
		return f.ErrorAt("EDGE_WEIGHT_SECTION", "EDGE_WEIGHT_SECTION has %d numbers, but a %s of %d nodes has %d", len(p.weights), p.layout, n, needed)
	}
	f.matrix = p.weights
	if layout != full {
		f.matrix = make([]float64, n*n)
	}
	at := 0
	for i := range n {
		from, to := layout.columns(i, n)
		for j := from; j < to; j, at = j+1, at+1 {
			if p.weights[at] < 0 && i != j {
				return text.ErrorAt(f.path, p.negativeWeightAtLine[at], "the distance from node %d to node %d is negative", f.IDs[i], f.IDs[j])
			}
			if layout != full {
				f.matrix[i*n+j], f.matrix[j*n+i] = p.weights[at], p.weights[at]
			}
		}
	}
	return nil
}

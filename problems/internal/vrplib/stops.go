package vrplib

import (
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/problems/internal/tsplib"
	"github.com/cutprice/cutprice/problems/routing"
)

func (r *reader) isDepot(node int) bool { return slices.Contains(r.Depots, node) }

// eachNode calls take for each row of a table of the nodes.
func (r *reader) eachNode(keyword string, take func(node int, row tsplib.Row) error) error {
	rows, err := r.NodeRows(keyword)
	for node := 0; node < len(rows) && err == nil; node++ {
		err = take(node, rows[node])
	}
	return err
}

func (r *reader) readStops() error {
	if len(r.Depots) == 0 || len(slices.Compact(slices.Sorted(slices.Values(r.Depots)))) < len(r.Depots) {
		return r.ErrorAt("DEPOT_SECTION", "DEPOT_SECTION must list one depot or more, each of them once")
	}
	in := r.in
	places, geographic := r.Places()
	in.CollectsPrizes, in.Display.Located, in.Display.Geographic = r.Has("PRIZE_SECTION"), places != nil, geographic
	for node, id := range r.IDs {
		s := routing.NewStop(id)
		if places != nil {
			s.X, s.Y = places[node][0], places[node][1]
		}
		if r.Demands != nil {
			s.Demand = r.Demands[node]
		}
		if !r.isDepot(node) {
			s.Service, s.Optional = r.Values["SERVICE_TIME"], in.CollectsPrizes
		} else if s.Demand != 0 {
			return r.DemandErrorAt(node, "node %d is the depot, so its demand must be 0", id)
		}
		in.Stops = append(in.Stops, s)
	}
	err := r.either("SERVICE_TIME", "SERVICE_TIME_SECTION")
	for _, keyword := range []string{"SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION", "PRIZE_SECTION"} {
		if err == nil {
			err = r.eachNode(keyword, func(node int, row tsplib.Row) error { return r.take(keyword, node, row) })
		}
	}
	return err
}

func (r *reader) take(keyword string, node int, row tsplib.Row) error {
	switch s := &r.in.Stops[node]; keyword {
	case "SERVICE_TIME_SECTION":
		s.Service = row.Values[0]
	case "TIME_WINDOW_SECTION":
		if s.Ready, s.Due = row.Values[0], row.Values[1]; s.Ready > s.Due {
			return r.RowError(row, "the window of node %d closes at %v, before it opens at %v", s.ID, s.Due, s.Ready)
		}
	default:
		if s.Prize = row.Values[0]; s.Prize != 0 && r.isDepot(node) {
			return r.RowError(row, "node %d is a depot, so its prize must be 0", s.ID)
		}
	}
	return nil
}

// readGroups makes the members of groups optional. A weight is 1 unless the file gives it.
func (r *reader) readGroups() error {
	if !r.Has("GROUP_SECTION") && !r.Has("SERVICE_LEVEL_SECTION") && !r.Has("SERVICE_WEIGHT_SECTION") {
		return nil
	}
	if err := r.Require("GROUP_SECTION", "SERVICE_LEVEL_SECTION"); err != nil {
		return err
	}
	weights, err := r.NodeRows("SERVICE_WEIGHT_SECTION")
	if err != nil {
		return err
	}
	in, indices := r.in, map[float64]int{}
	for _, row := range r.Rows("SERVICE_LEVEL_SECTION") {
		if row.ID == 0 {
			return r.RowError(row, "groups count from 1, since 0 stands for none")
		}
		indices[float64(row.ID)], in.Groups = len(in.Groups), append(in.Groups, routing.Group{Name: strconv.Itoa(row.ID), Level: row.Values[0]})
	}
	return r.eachNode("GROUP_SECTION", func(node int, row tsplib.Row) error {
		index, known := indices[row.Values[0]]
		switch {
		case row.Values[0] == 0:
			return nil
		case r.isDepot(node):
			return r.RowError(row, "node %d is a depot, so its group must be 0", row.ID)
		case !known:
			return r.RowError(row, "node %d is in group %v, which SERVICE_LEVEL_SECTION does not list", row.ID, row.Values[0])
		}
		g, weight := &in.Groups[index], 1.0
		if weights != nil {
			weight = weights[node].Values[0]
		}
		g.Stops, g.Weights, in.Stops[node].Optional = append(g.Stops, node), append(g.Weights, weight), true
		return nil
	})
}

package vpp

import "github.com/cutprice/cutprice/problems/internal/packing"

// vbp is the number of dimensions, the capacities, the number of items, and for each its weights and its demand.
var vbp = packing.Format{
	Name: "vbp",
	Words: func(s packing.Shape) int {
		dimensions := s.Count(0)
		// A first line of two numbers is that of an assignment problem.
		if dimensions < 1 || !s.Numeric(1) || s.Count(dimensions+1) < 1 || (dimensions > 1 && s.Widths[0] == 2) {
			return 0
		}
		return 2 + dimensions + s.Count(dimensions+1)*(dimensions+1)
	},
	LaidOut: func(s packing.Shape) bool { return s.Begins(1, s.Count(0), 1, s.Count(0)+1) && len(s.Widths) > 3 },
	Read:    readVBP,
}

func readVBP(r *packing.Reader) error {
	dimensions, err := r.Count("the number of dimensions", 0, packing.MaxDimensions)
	if err != nil {
		return err
	}
	if dimensions == 0 {
		return r.Errorf("the number of dimensions is 0, but must be positive")
	}
	if err := r.Capacity(dimensions); err != nil {
		return err
	}
	count, err := r.Count("the number of items", 0, packing.MaxItems)
	if err != nil {
		return err
	}
	if err := r.Items(count, true); err != nil {
		return err
	}
	return r.End()
}

// capraraToth is the number of items, two capacities, and for each item its number and two weights.
var capraraToth = packing.Format{
	Name: "caprara-toth",
	Words: func(s packing.Shape) int {
		// The numbering tells these lines from those of other formats with three columns.
		if first := s.Count(3); s.Count(0) < 1 || first < 0 || first > 1 || (s.Words > 6 && s.Count(6) != first+1) {
			return 0
		}
		return 3 + 3*s.Count(0)
	},
	LaidOut: func(s packing.Shape) bool { return s.Begins(1, 2, 3, 3) },
	Read:    readCapraraToth,
}

func readCapraraToth(r *packing.Reader) error {
	count, err := r.Count("the number of items", 0, packing.MaxItems)
	if err != nil {
		return err
	}
	if err := r.Capacity(2); err != nil {
		return err
	}
	numbered := map[int]int{}
	for item := 1; item <= count; item++ {
		number, err := r.Count("the number", item, packing.MaxItems)
		if err != nil {
			return err
		}
		if first := numbered[number]; first > 0 {
			return r.Errorf("item %d has the number %d, as item %d has", item, number, first)
		}
		numbered[number] = item
		if err := r.Item(false); err != nil {
			return err
		}
	}
	return r.End()
}

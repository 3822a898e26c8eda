package tsplib

import (
	"bytes"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Tour is the list of a .tour file: the ids in their order, and the line of each.
type Tour struct {
	IDs, Lines []int
}

// IsTour tells a .tour file by its content.
func IsTour(file component.File) bool {
	_, found := Keywords(file)["TOUR_SECTION"]
	return found
}

// ReadTour reads a file with one tour. The caller checks the ids.
func ReadTour(file component.File) (tour Tour, err error) {
	s := text.NewScanner(file)
	for keyword := ""; keyword != "TOUR_SECTION"; keyword = s.Keyword() {
		if !s.Next() {
			return tour, s.Errorf("the file ends without TOUR_SECTION")
		}
	}
	// The tour ends with -1, and the section may end with another.
	for ended := false; s.AtNumber(); {
		switch id, err := s.Integer("a node"); {
		case err != nil:
			return tour, err
		case id == -1:
			ended = true
		case ended:
			return tour, s.Errorf("a second tour follows the first")
		case len(tour.IDs) == 2*MaxNodes:
			return tour, s.Errorf("the tour has more than %d nodes", len(tour.IDs))
		default:
			tour.IDs, tour.Lines = append(tour.IDs, id), append(tour.Lines, s.Line)
		}
	}
	if rest := s.Text; rest != "" && s.Keyword() != "EOF" {
		return tour, s.Errorf("%s stands where a node should", text.Quote(rest))
	}
	if len(tour.IDs) == 0 {
		return tour, s.Errorf("the tour has no nodes")
	}
	return tour, nil
}

// WriteTour returns the content of a .tour file.
func WriteTour(name string, length float64, ids []int) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "NAME : %s.tour\nCOMMENT : Length = %s\nTYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", name, text.Decimal(length), len(ids))
	for _, id := range ids {
		fmt.Fprintln(&out, id)
	}
	out.WriteString("-1\nEOF\n")
	return out.Bytes()
}

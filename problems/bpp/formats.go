package bpp

import (
	"strings"

	"github.com/cutprice/cutprice/problems/internal/packing"
)

func formats(index int) []packing.Format {
	return []packing.Format{bpplib("items", 1, index), bpplib("cutting-stock", 2, index), orLibrary(index)}
}

// bpplib is a count, the capacity, and for each item a line of that width: its weight, and perhaps its demand.
func bpplib(name string, width, index int) packing.Format {
	return packing.Format{
		Name: name,
		Words: func(s packing.Shape) int {
			if s.Count(0) < 0 || !s.Numeric(1) {
				return 0
			}
			return 2 + width*s.Count(0)
		},
		LaidOut: func(s packing.Shape) bool {
			return s.Numeric(0, 1) && (s.Begins(1, 1, width, width) || (width == 2 && s.Begins(1, 1, 2)))
		},
		Read: func(r *packing.Reader) error {
			count, err := r.Count("the number of items", 0, packing.MaxItems)
			if err != nil {
				return err
			}
			if index > 1 {
				return r.Errorf("--index is %d, but the file holds one instance", index)
			}
			if err := r.Capacity(1); err != nil {
				return err
			}
			if err := r.Items(count, width == 2); err != nil {
				return err
			}
			return r.End()
		},
	}
}

// orLibrary is a count of instances, which a single one may lack, and then the instances. Their names give it away.
func orLibrary(index int) packing.Format {
	named := func(s packing.Shape) bool {
		return (s.Begins(1, 1, 3) && s.Count(0) > 0 && !s.Numeric(1) && s.Numeric(2, 3, 4)) ||
			(s.Begins(1, 3, 1) && !s.Numeric(0) && s.Numeric(1, 2, 3, 4))
	}
	return packing.Format{
		Name: "orlib",
		Words: func(s packing.Shape) int {
			if !named(s) {
				return 0
			}
			return s.Words
		},
		LaidOut: named,
		Read:    func(r *packing.Reader) error { return readORLibrary(r, index) },
	}
}

func readORLibrary(r *packing.Reader, index int) (err error) {
	instances := 1
	if r.AtNumber() {
		if instances, err = r.Count("the number of instances", 0, packing.MaxItems); err != nil {
			return err
		}
	}
	if index == 0 && instances > 1 {
		return r.Errorf("the file holds %d instances; choose one with --index, from 1 to %[1]d", instances)
	}
	if index = max(index, 1); index > instances {
		return r.Errorf("--index is %d, but the number of instances in the file is %d", index, instances)
	}
	for number := 1; number <= index; number++ {
		if !r.More() {
			return r.Errorf("the file ends before instance %d of %d", number, instances)
		}
		if err := readNamed(r); err != nil {
			return err
		}
		// A number in place of the next name means that the count of items is too low.
		if number == instances || (r.AtNumber() && strings.Trim(r.Text, "0123456789.") == "") {
			return r.End()
		}
	}
	return nil
}

func readNamed(r *packing.Reader) error {
	r.Name, r.Text = r.Text, ""
	if err := r.Capacity(1); err != nil {
		return err
	}
	count, err := r.Count("the number of items", 0, packing.MaxItems)
	if err != nil {
		return err
	}
	// The rest of the line is the best known value, which a solver has no business with.
	r.Word()
	return r.Items(count, false)
}

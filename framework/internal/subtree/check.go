package subtree

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

var errMisfit = errors.New("its parts do not fit each other or the model")

// Check reports why a frontier that has been read cannot be one of the model.
func (f Frontier) Check(m *model.Model) error {
	if slices.ContainsFunc(f.Unresolved, math.IsNaN) || slices.ContainsFunc(f.PseudoCosts, func(p PseudoCost) bool { return !(p.Count > 0) }) {
		return errMisfit
	}
	c := checker{model: m, seen: map[any]bool{}}
	for i, node := range f.Nodes {
		if err := c.node(node); err != nil {
			return fmt.Errorf("open node %d: %w", i+1, err)
		}
	}
	return nil
}

type checker struct {
	model *model.Model
	seen  map[any]bool
}

func (c checker) isNew(part any) bool {
	seen := c.seen[part]
	c.seen[part] = true
	return !seen
}

func (c checker) node(n *Node) error {
	if math.IsNaN(n.Bound) || (n.Base == nil && n.Depth != 0) {
		return errMisfit
	}
	if d := n.Decision; d != nil {
		if err := cmp.Or(c.model.CheckRow(d.Row), c.model.CheckRules(d.Rules)); err != nil {
			return err
		}
	}
	if n.Base == nil || !c.isNew(n.Base) {
		return nil
	}
	b, vertices := n.Base, 0
	for g := range c.model.Graphs {
		vertices += c.model.Graphs[g].Vertices
	}
	if len(b.Ng) != vertices || slices.ContainsFunc(b.Ng, func(sets model.Indices) bool { return !within(sets.Items, len(c.model.Sets)) }) {
		return errMisfit
	}
	if u := b.Usable; u != nil && c.isNew(u) && (len(u.Variables) != len(u.Coefficients) || !within(u.Variables, len(c.model.Variables.Cost))) {
		return errMisfit
	}
	if b.Pool != nil && c.isNew(b.Pool) {
		if err := CheckPaths(c.model, b.Pool); err != nil {
			return err
		}
	}
	return cmp.Or(c.model.CheckRules(b.Rules), c.master(&b.Master))
}

func within(indices []int32, count int) bool {
	return !slices.ContainsFunc(indices, func(i int32) bool { return i < 0 || int(i) >= count })
}

func (c checker) master(m *Master) (err error) {
	variables, narrowed := len(c.model.Variables.Cost), &m.Narrowed
	if len(m.Idle) != len(m.Basis) || len(m.Duals) > len(m.Basis) || len(m.Added) > len(m.Basis) || slices.Contains(m.Added, nil) || !within(m.Outside, variables) ||
		!within(narrowed.Index, len(m.Columns)) || len(narrowed.Lower) != len(narrowed.Index) || len(narrowed.Upper) != len(narrowed.Index) {
		return errMisfit
	}
	for _, row := range m.Added {
		if err == nil && c.isNew(row) {
			if err = c.model.CheckRow(row.Row); err == nil && row.Rank1 != nil {
				err = c.model.CheckRank1(row.Rank1)
			}
		}
	}
	for _, column := range m.Columns {
		switch index := int(column.Index); {
		case err != nil:
		case len(column.Path.Arcs) > 0:
			err = c.model.CheckPath(column.Path)
		case index < 0 || (column.Sign != 0 && index >= len(m.Basis)) || (column.Sign == 0 && index >= variables):
			err = errMisfit
		}
	}
	return err
}

// CheckPaths reports why a list is not one of the model's paths.
func CheckPaths(m *model.Model, paths *component.PathList) error {
	previous := int32(0)
	for i, end := range paths.Ends {
		if len(paths.Graphs) != paths.Len() || end < previous || int(end) > len(paths.Arcs) {
			return fmt.Errorf("path %d lies outside the list", i)
		}
		if err := m.CheckPath(paths.At(i)); err != nil {
			return err
		}
		previous = end
	}
	return nil
}

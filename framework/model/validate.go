package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	maxFaults        = 10
	maxMainResources = 2
)

// Validate names what is wrong with the model: up to ten faults, one a line.
func (m *Model) Validate() error {
	v := validator{model: m}
	v.variables()
	for r, row := range m.Rows {
		where := fmt.Sprintf("row %d (%q)", r, row.Name)
		v.report(where, m.CheckRow(row))
	}
	for e, expression := range m.Expressions {
		v.report(fmt.Sprintf("expression %d (%q)", e, expression.Name), m.checkTerms(expression.Terms))
	}
	for g := range m.Graphs {
		v.report(fmt.Sprintf("graph %q", m.Graphs[g].Name), m.checkGraph(&m.Graphs[g]))
	}
	v.sets()
	for c, capacity := range m.Capacities {
		v.report(fmt.Sprintf("capacity %d", c), m.checkCapacity(capacity))
	}
	if m.RCAP != nil {
		v.report("RCAP", m.checkRCAP(m.RCAP))
	}
	if len(v.faults) > 0 {
		return fmt.Errorf("invalid model: %w", errors.Join(v.faults...))
	}
	return nil
}

type validator struct {
	model  *Model
	faults []error
}

func (v *validator) report(where string, fault error) {
	if fault != nil && len(v.faults) < maxFaults {
		v.faults = append(v.faults, fmt.Errorf("%s: %w", where, fault))
	}
}

func (v *validator) variables() {
	x := v.model.Variables
	count := len(x.Cost)
	if len(x.Lower) != count || len(x.Upper) != count || len(x.Integer) != count || len(x.Priority) != count {
		v.report("variables", errors.New("their attributes differ in length"))
		return
	}
	if !isFinite(v.model.Offset) {
		v.report("objective", fmt.Errorf("the offset is %v", v.model.Offset))
	}
	for j, cost := range x.Cost {
		fault := checkInterval(x.Lower[j], x.Upper[j])
		if !isFinite(cost) {
			fault = fmt.Errorf("the cost is %v", cost)
		}
		if fault != nil {
			v.report(fmt.Sprintf("variable %d", j), fault)
		}
	}
}

func (v *validator) sets() {
	onVertices, onArcs := false, false
	for g := range v.model.Graphs {
		onVertices = onVertices || len(v.model.Graphs[g].VertexSet) > 0
		onArcs = onArcs || len(v.model.Graphs[g].ArcSet) > 0
	}
	if onVertices && onArcs {
		v.report("sets", errors.New("some hold vertices and some arcs; choose one kind"))
	}
	for s, set := range v.model.Sets {
		v.report(fmt.Sprintf("set %d", s), checkIndices("set", set.Nearest, 0, len(v.model.Sets)))
	}
}

// CheckRow reports what is wrong with a row over the model's variables, such as a cut.
func (m *Model) CheckRow(row Row) error {
	if err := checkInterval(row.Lower, row.Upper); err != nil {
		return err
	}
	return m.checkTerms(row.Terms)
}

func (m *Model) checkTerms(terms Linear) error {
	if len(terms.Variables) != len(terms.Coefficients) {
		return fmt.Errorf("%d variables have %d coefficients", len(terms.Variables), len(terms.Coefficients))
	}
	for i, coefficient := range terms.Coefficients {
		if !isFinite(coefficient) {
			return fmt.Errorf("the coefficient of variable %d is %v", terms.Variables[i], coefficient)
		}
	}
	return checkIndices("variable", terms.Variables, 0, len(m.Variables.Cost))
}

func (m *Model) checkCapacity(c Capacity) error {
	if !isFinite(c.Limit) || c.Limit <= 0 {
		return fmt.Errorf("the limit %v is not positive", c.Limit)
	}
	if len(c.Sets) != len(c.Demands) {
		return fmt.Errorf("%d sets have %d demands", len(c.Sets), len(c.Demands))
	}
	if err := m.checkPackingSets(c.Sets); err != nil {
		return err
	}
	for i, demand := range c.Demands {
		if !isFinite(demand) || demand < 0 {
			return fmt.Errorf("set %d has the demand %v", c.Sets[i], demand)
		}
	}
	return nil
}

func (m *Model) checkPackingSets(sets []int32) error {
	if err := checkIndices("set", sets, 0, len(m.Sets)); err != nil {
		return err
	}
	sorted := slices.Sorted(slices.Values(sets))
	for i, set := range sorted {
		if !m.Sets[set].Packing {
			return fmt.Errorf("set %d is not a packing set", set)
		}
		if i > 0 && sorted[i-1] == set {
			return fmt.Errorf("set %d is listed twice", set)
		}
	}
	return nil
}

func (m *Model) checkGraph(g *Graph) error {
	if g.MinPaths < 0 || g.MinPaths > g.MaxPaths {
		return fmt.Errorf("no number of paths lies between %d and %d", g.MinPaths, g.MaxPaths)
	}
	if err := m.checkLayout(g); err != nil {
		return err
	}
	if g.SetAt(g.Source) != None || g.SetAt(g.Sink) != None {
		return errors.New("the source and the sink cannot be in a set")
	}
	if err := checkRequests(g); err != nil {
		return err
	}
	mains := 0
	for r := range g.Resources {
		if err := checkResource(g, &g.Resources[r]); err != nil {
			return fmt.Errorf("resource %q: %w", g.Resources[r].Name, err)
		}
		if g.Resources[r].Main {
			mains++
		}
	}
	if mains > maxMainResources {
		return fmt.Errorf("%d main resources, but at most %d are allowed; make the others secondary", mains, maxMainResources)
	}
	return checkPathsEnd(g)
}

func (m *Model) checkLayout(g *Graph) error {
	arcs := g.Arcs()
	switch {
	case len(g.Head) != arcs, len(g.MappedStart) != arcs+1, len(g.ArcSet) != 0 && len(g.ArcSet) != arcs:
		return errors.New("the attributes of its arcs differ in length")
	case len(g.VertexSet) != 0 && len(g.VertexSet) != g.Vertices:
		return fmt.Errorf("%d vertices have %d sets", g.Vertices, len(g.VertexSet))
	case g.MappedStart[0] != 0, !slices.IsSorted(g.MappedStart), int(g.MappedStart[arcs]) != len(g.Mapped):
		return errors.New("the starts of its mapping do not rise from zero to the mapping's length")
	}
	return errors.Join(
		checkIndices("source or sink vertex", []int32{g.Source, g.Sink}, 0, g.Vertices),
		checkIndices("tail vertex", g.Tail, 0, g.Vertices),
		checkIndices("head vertex", g.Head, 0, g.Vertices),
		checkIndices("mapped variable", g.Mapped, 0, len(m.Variables.Cost)),
		checkIndices("set", g.VertexSet, None, len(m.Sets)),
		checkIndices("set", g.ArcSet, None, len(m.Sets)),
	)
}

func checkResource(g *Graph, r *Resource) error {
	if len(r.Use) != g.Arcs() || len(r.Lower) != g.Vertices || len(r.Upper) != g.Vertices ||
		len(r.ArcLower) != len(r.ArcUpper) || (len(r.ArcLower) != 0 && len(r.ArcLower) != g.Arcs()) {
		return errors.New("its attributes do not fit the numbers of arcs and vertices")
	}
	if r.Main && r.NonDisposable {
		return errors.New("a main resource must be disposable")
	}
	for a, use := range r.Use {
		if !isFinite(use) {
			return fmt.Errorf("arc %d uses %v", a, use)
		}
		if r.Main && use < 0 {
			return fmt.Errorf("arc %d uses %v, but a main resource cannot fall", a, use)
		}
	}
	return errors.Join(checkWindows("vertex", r.Lower, r.Upper), checkWindows("arc", r.ArcLower, r.ArcUpper))
}

func checkWindows(what string, lower, upper []float64) error {
	for i := range lower {
		if !isFinite(lower[i]) || !isFinite(upper[i]) || lower[i] > upper[i] {
			return fmt.Errorf("the window [%v, %v] of %s %d is empty or not finite", lower[i], upper[i], what, i)
		}
	}
	return nil
}

// checkPathsEnd requires every cycle to visit a set or to consume a resource that never falls.
func checkPathsEnd(g *Graph) error {
	var rising [][]float64
	for _, resource := range g.Resources {
		if len(resource.Use) > 0 && slices.Min(resource.Use) >= 0 {
			rising = append(rising, resource.Use)
		}
	}
	// A delivery comes no more often than its pickup.
	counted := make([]bool, g.Vertices)
	for _, request := range g.Requests {
		counted[request.Delivery] = g.SetAt(request.Pickup) != None
	}
	successors, entering := make([][]int32, g.Vertices), make([]int, g.Vertices)
	for a, tail := range g.Tail {
		head := g.Head[a]
		consumes := slices.ContainsFunc(rising, func(use []float64) bool { return use[a] > 0 })
		if !consumes && !counted[head] && g.SetEntered(int32(a)) == None && head != g.Source && head != g.Sink {
			successors[tail] = append(successors[tail], head)
			entering[head]++
		}
	}
	var ready []int32
	for v, count := range entering {
		if count == 0 {
			ready = append(ready, int32(v))
		}
	}
	for i := 0; i < len(ready); i++ {
		for _, head := range successors[ready[i]] {
			if entering[head]--; entering[head] == 0 {
				ready = append(ready, head)
			}
		}
	}
	if v := slices.IndexFunc(entering, func(count int) bool { return count > 0 }); v >= 0 {
		return fmt.Errorf("a cycle at or before vertex %d visits no set and consumes nothing, so paths need not end", v)
	}
	return nil
}

func checkIndices(what string, indices []int32, least, count int) error {
	for _, index := range indices {
		if int(index) < least || int(index) >= count {
			return fmt.Errorf("%s %d does not exist", what, index)
		}
	}
	return nil
}

func checkInterval(lower, upper float64) error {
	if lower <= upper && !math.IsInf(lower, 1) && !math.IsInf(upper, -1) {
		return nil
	}
	return fmt.Errorf("no value lies between %v and %v", lower, upper)
}

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

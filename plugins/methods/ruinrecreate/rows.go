package ruinrecreate

import (
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// rules is what the search knows of a model's rows. It leaves the others to the check of each solution.
type rules struct {
	switches []switched
	quotas   []quota
	// All fleets together have from fewest to most routes.
	fewest, most int
}

// switched is an unmapped variable whose value depends on nothing but whether a customer is served.
type switched struct {
	variable model.Var
	// customer is nowhere for a constant.
	customer        int32
	skipped, served float64
}

// quota is a row over switched variables, such as a service level. It bounds the sum of the served customers' shares.
type quota struct {
	lower, upper float64
	// weight turns an amount into a number of customers.
	weight float64
}

type share struct {
	quota  int
	amount float64
}

func (q *quota) shortfall(level float64) float64 {
	return q.weight * max(0, q.lower-level, level-q.upper)
}

var errUnmapped = errors.New("the model has unmapped variables that do not follow from the visits")

// rowReader finds out which customers are optional, and at what price.
type rowReader struct {
	*instance
	model *model.Model
	// ends holds the customers at the ends of some arc of each variable, and mapped says whether there is an arc.
	ends   [][2]int32
	mapped []bool
	// coefficients is zero between rows.
	coefficients []float64
	// numbers gives the place of a variable among the switches.
	numbers map[int32]int
	// counted and required say for each customer that a row counts its visits, and that one demands a visit.
	counted, required []bool
}

func (in *instance) readRows(m *model.Model) error {
	variables, customers := len(m.Variables.Cost), len(in.customers)
	r := rowReader{
		instance: in, model: m, ends: make([][2]int32, variables), mapped: m.IsMapped(), coefficients: make([]float64, variables),
		numbers: map[int32]int{}, counted: make([]bool, customers), required: make([]bool, customers),
	}
	in.most = customers
	for _, f := range in.fleets {
		for arc, tail := range f.graph.Tail {
			for _, variable := range f.graph.VariablesOf(int32(arc)) {
				r.ends[variable] = [2]int32{f.customerAt[tail], f.customerAt[f.graph.Head[arc]]}
			}
		}
	}
	var others []*model.Row
	for i := range m.Rows {
		if row := &m.Rows[i]; !r.readVisits(row) {
			others = append(others, row)
		}
	}
	r.markOptional()
	for variable, mapped := range r.mapped {
		if _, known := r.numbers[int32(variable)]; !mapped && !known {
			value := r.cheapest(int32(variable), math.Inf(-1), math.Inf(1))
			r.addSwitch(switched{model.Var(variable), nowhere, value, value})
		}
	}
	if slices.ContainsFunc(in.switches, func(s switched) bool { return math.IsNaN(s.served) || math.IsInf(s.served, 0) }) {
		return errUnmapped
	}
	for _, row := range others {
		if err := r.readQuota(row); err != nil {
			return err
		}
	}
	return nil
}

func (r *rowReader) addSwitch(s switched) {
	r.numbers[int32(s.variable)], r.switches = len(r.switches), append(r.switches, s)
}

// readVisits reads a row that has only the visits to one customer and at most one unmapped variable of its own.
func (r *rowReader) readVisits(row *model.Row) bool {
	unmapped := -1
	for i, variable := range row.Terms.Variables {
		if !r.mapped[variable] {
			if _, known := r.numbers[variable]; known || unmapped >= 0 || row.Terms.Coefficients[i] == 0 {
				return false
			}
			unmapped = i
		}
	}
	c, perVisit := r.visited(row.Terms)
	if unmapped < 0 {
		if c != nowhere {
			r.counted[c], r.required[c] = true, r.required[c] || row.Lower > 0 || row.Upper < 0
		}
		return c != nowhere
	}
	// A customer that cannot be reached leaves an equation with its variable alone.
	if c == nowhere && (len(row.Terms.Variables) > 1 || row.Lower != row.Upper) {
		return false
	}
	variable, coefficient := row.Terms.Variables[unmapped], row.Terms.Coefficients[unmapped]
	value := func(visits float64) float64 {
		a, b := (row.Lower-visits)/coefficient, (row.Upper-visits)/coefficient
		return r.cheapest(variable, min(a, b), max(a, b))
	}
	s := switched{model.Var(variable), c, value(0), value(perVisit)}
	if c != nowhere {
		r.counted[c], r.required[c] = true, r.required[c] || math.IsNaN(s.skipped)
	}
	r.addSwitch(s)
	return true
}

// cheapest is a variable's best value in an interval, or not a number.
func (r *rowReader) cheapest(variable int32, lower, upper float64) float64 {
	x := &r.model.Variables
	if lower, upper = max(lower, x.Lower[variable]), min(upper, x.Upper[variable]); x.Integer[variable] {
		lower, upper = math.Ceil(lower-tolerance.Zero), math.Floor(upper+tolerance.Zero)
	}
	switch {
	case lower > upper:
		return math.NaN()
	case x.Cost[variable] < 0:
		return upper
	case x.Cost[variable] > 0:
		return lower
	}
	return min(max(0, lower), upper)
}

// visited returns the customer whose visits the mapped terms count, or nowhere, and what a visit counts for.
func (r *rowReader) visited(terms model.Linear) (c int32, perVisit float64) {
	first := slices.IndexFunc(terms.Variables, func(variable int32) bool { return r.mapped[variable] })
	if first < 0 {
		return nowhere, 0
	}
	defer r.spread(terms)()
	for _, c := range r.ends[terms.Variables[first]] {
		if c != nowhere && r.allTouch(terms, c) {
			if perVisit = r.perVisit(c); perVisit != 0 {
				return c, perVisit
			}
		}
	}
	return nowhere, 0
}

// perVisit is the sum of the coefficients on any way through a customer, or zero if the ways differ.
func (r *rowReader) perVisit(c int32) float64 {
	var sums []float64
	for _, f := range r.fleets {
		for _, v := range f.stops[c] {
			entering, entered := r.common(f, f.legs.in[v], c)
			if leaving, left := r.common(f, f.legs.out[v], c); entered && left {
				sums = append(sums, entering+leaving)
			}
		}
	}
	if len(sums) == 0 {
		return 1
	}
	if slices.Min(sums) != slices.Max(sums) {
		return 0
	}
	return sums[0]
}

// spread sets the coefficients to those of some terms, until the function that it returns is called.
func (r *rowReader) spread(terms model.Linear) (wipe func()) {
	for i, variable := range terms.Variables {
		r.coefficients[variable] += terms.Coefficients[i]
	}
	return func() {
		for _, variable := range terms.Variables {
			r.coefficients[variable] = 0
		}
	}
}

// allTouch tells whether all mapped terms are on arcs at a customer or, for nowhere, at a depot.
func (r *rowReader) allTouch(terms model.Linear, c int32) bool {
	return !slices.ContainsFunc(terms.Variables, func(variable int32) bool { return r.mapped[variable] && !slices.Contains(r.ends[variable][:], c) })
}

// common is the coefficient that the legs of a customer share, or not a number. Those within the customer do not count.
func (r *rowReader) common(f *fleet, legs []leg, c int32) (coefficient float64, found bool) {
	for _, l := range legs {
		if f.customerAt[l.other] == c {
			continue
		}
		here := f.graph.SumOver(l.arc, r.coefficients)
		if found && here != coefficient {
			return math.NaN(), true
		}
		coefficient, found = here, true
	}
	return coefficient, found
}

// readRoutes reads a row of mapped terms if it counts the routes of all fleets.
func (r *rowReader) readRoutes(row *model.Row) {
	defer r.spread(row.Terms)()
	if r.allTouch(row.Terms, nowhere) && !slices.ContainsFunc(r.fleets, func(f *fleet) bool {
		leaving, leaves := r.common(f, f.legs.out[f.graph.Source], nowhere)
		returning, returns := r.common(f, f.legs.in[f.graph.Sink], nowhere)
		return leaves && returns && leaving+returning != 1
	}) {
		limit := func(side float64) int { return int(min(max(side, 0), float64(len(r.customers)))) }
		r.fewest, r.most = max(r.fewest, limit(math.Ceil(row.Lower))), min(r.most, limit(row.Upper))
	}
}

// markOptional takes a customer that no row counts for required, unless it cannot be reached.
func (r *rowReader) markOptional() {
	for c := range r.customers {
		customer := &r.customers[c]
		reached := slices.ContainsFunc(r.fleets, func(f *fleet) bool {
			return slices.ContainsFunc(f.stops[c], func(v int32) bool { return len(f.legs.in[v]) > 0 && len(f.legs.out[v]) > 0 })
		})
		counted, required := r.counted[c], r.required[c]
		if mate := customer.mate; mate != nowhere {
			counted, required = counted || r.counted[mate], required || r.required[mate]
		}
		customer.optional = !required && (counted || !reached)
		r.optional = r.optional || customer.optional
	}
	for _, s := range r.switches {
		if s.customer != nowhere && r.customers[s.customer].optional {
			r.customers[r.leader(s.customer)].prize += r.model.Variables.Cost[s.variable] * (s.skipped - s.served)
		}
	}
}

func (r *rowReader) readQuota(row *model.Row) error {
	isMapped := func(variable int32) bool { return r.mapped[variable] }
	if slices.ContainsFunc(row.Terms.Variables, isMapped) {
		if slices.ContainsFunc(row.Terms.Variables, func(variable int32) bool { return !isMapped(variable) }) {
			return errUnmapped
		}
		r.readRoutes(row)
		return nil
	}
	base, sum, count := 0.0, 0.0, 0.0
	for i, variable := range row.Terms.Variables {
		s, coefficient := r.switches[r.numbers[variable]], row.Terms.Coefficients[i]
		if s.customer == nowhere || !r.customers[s.customer].optional {
			base += coefficient * s.served
			continue
		}
		amount, customer := coefficient*(s.served-s.skipped), &r.customers[r.leader(s.customer)]
		customer.shares = append(customer.shares, share{len(r.quotas), amount})
		base, sum, count = base+coefficient*s.skipped, sum+math.Abs(amount), count+1
	}
	const slack = tolerance.Feasibility / 10
	if count > 0 {
		r.quotas = append(r.quotas, quota{row.Lower - base - slack, row.Upper - base + slack, count / max(sum, slack)})
	}
	return nil
}

// unmapped returns the values that a plan gives the unmapped variables.
func (p *plan) unmapped() (values model.Linear) {
	for _, s := range p.switches {
		value := s.served
		if s.customer != nowhere && p.routeOf[s.customer] == nowhere {
			value = s.skipped
		}
		if value != 0 {
			values.Add(value, s.variable)
		}
	}
	return values
}

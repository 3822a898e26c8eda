package modeljson

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/model"
)

// The keys of each kind of object.
var (
	fileKeys = []string{
		Marker, "$schema", "name", "maximize", "offset", "variables", "rows", "graphs", "sets", "capacities", "expressions",
		"enumerable", "partial", "relaxation", "detours", "lazy", "lazy_by_sets", "annexes", "rcap", "bound", "pipeline",
	}
	variableKeys   = []string{"name", "cost", "lower", "upper", "integer", "priority"}
	rowKeys        = []string{"name", "terms", "lower", "upper", "equal"}
	expressionKeys = []string{"name", "terms", "priority"}
	setKeys        = []string{"packing", "nearest"}
	capacityKeys   = []string{"limit", "demands"}
	annexKeys      = []string{"name", "data"}
)

type reader struct {
	*source
	model *model.Model
	// named holds the numbers of the variables that have names.
	named map[string]int32
	// cells counts the numbers that graphs need, whether the file lists them or leaves them to defaults.
	cells int
}

// Read parses and validates a model file in UTF-8. A fault of the file is an [Error].
func Read(ctx context.Context, text string) (Document, error) {
	s, root := open(ctx, text)
	r := &reader{source: s, model: &model.Model{}, named: map[string]int32{}}
	// The version comes first, because a later one may have keys that are unknown here.
	if marker := r.find(root, Marker); marker.absent {
		r.fail(root, "a model file is a JSON object with %q: %d", Marker, version)
	} else if stated := r.whole(marker, 1, math.MaxInt32); stated > version {
		r.fail(marker, "the file has version %d, but this release of cutprice reads up to version %d", stated, version)
	}
	file := r.object(root, "a model file", fileKeys)
	d := Document{Name: r.name(file.get("name"), ""), Model: r.model}
	r.promises(&file)
	d.Names = r.variables(r.required(file.get("variables")))
	r.sets(file.get("sets"))
	for _, item := range r.list(file.get("graphs")) {
		r.model.Graphs = append(r.model.Graphs, r.graph(item))
	}
	r.integrality(file.get("variables"))
	r.rows(file.get("rows"), file.get("expressions"))
	r.capacities(file.get("capacities"))
	r.rcap(file.get("rcap"))
	if bound := file.get("bound"); !bound.absent {
		d.Bound = new(r.number(bound, 0))
	}
	if pipeline := file.get("pipeline"); r.starts(pipeline, '{') {
		d.Pipeline = r.compact(pipeline)
	} else if !pipeline.absent {
		r.mistyped(pipeline, "an object")
	}
	r.validate(&file)
	return d, r.err
}

func (r *reader) promises(file *object) {
	m := r.model
	m.Maximize, m.Enumerable = r.flag(file.get("maximize"), false), r.flag(file.get("enumerable"), false)
	m.Partial, m.Relaxation = r.flag(file.get("partial"), false), r.flag(file.get("relaxation"), false)
	m.Detours, m.Offset = r.flag(file.get("detours"), false), signed(m, r.number(file.get("offset"), 0))
	m.LazyBySets = r.flag(file.get("lazy_by_sets"), false)
	for _, item := range r.list(file.get("lazy")) {
		m.Lazy = append(m.Lazy, r.name(item, ""))
	}
	for _, item := range r.list(file.get("annexes")) {
		o := r.object(item, "an annex", annexKeys)
		m.Annexes = append(m.Annexes, model.Annex{Name: r.name(r.required(o.get("name")), ""), JSON: r.compact(r.required(o.get("data")))})
	}
}

func (r *reader) compact(v value) []byte {
	var out bytes.Buffer
	if !v.absent {
		err := json.Compact(&out, []byte(r.literal(v)))
		r.err = cmp.Or(r.err, err)
	}
	return out.Bytes()
}

func (r *reader) variables(list value) (names []string) {
	x := &r.model.Variables
	for j, item := range r.list(list) {
		o := r.object(item, "a variable", variableKeys)
		x.Cost, x.Priority = append(x.Cost, signed(r.model, r.number(o.get("cost"), 0))), append(x.Priority, r.int32(o.get("priority")))
		x.Lower, x.Upper = append(x.Lower, r.limit(o.get("lower"), 0, -1)), append(x.Upper, r.limit(o.get("upper"), math.Inf(1), 1))
		name := r.name(o.get("name"), "")
		if _, taken := r.named[name]; taken {
			r.fail(item, "there is another variable named %q", shorten(name))
		}
		if names = append(names, name); name != "" {
			r.named[name] = int32(j)
		}
	}
	if len(r.named) == 0 {
		return nil
	}
	return names
}

// integrality comes after the graphs, because a variable is integer by default if it is mapped.
func (r *reader) integrality(variables value) {
	if r.err != nil {
		return
	}
	integer := r.model.IsMapped()
	for j, item := range r.list(variables) {
		integer[j] = r.flag(r.find(item, "integer"), integer[j])
	}
	r.model.Variables.Integer = integer
}

// variable reads a name or a number.
func (r *reader) variable(v value) int32 {
	if !r.starts(v, '"') {
		v.key = "a variable that is not given by name"
		return r.index(v, "variable", len(r.model.Variables.Cost))
	}
	j, known := r.named[r.string(v, "")]
	if !known {
		r.fail(v, "no variable is named %s", shorten(r.literal(v)))
	}
	return j
}

func (r *reader) terms(list value) (sum model.Linear) {
	for _, term := range r.list(r.required(list)) {
		coefficient := 1.0
		if r.starts(term, '[') {
			var factor value
			term, factor = r.pair(term, "variables or pairs [variable, coefficient]")
			factor.key = "a coefficient"
			coefficient = r.number(factor, 0)
		}
		sum.Add(coefficient, model.Var(r.variable(term)))
	}
	return sum
}

func (r *reader) rows(rows, expressions value) {
	m := r.model
	for i, item := range r.list(rows) {
		o := r.object(item, "a row", rowKeys)
		lower, upper, equal := o.get("lower"), o.get("upper"), o.get("equal")
		if equal.absent == (lower.absent && upper.absent) {
			r.fail(item, `a row has either "equal", or "lower", "upper" or both`)
		}
		m.Rows = append(m.Rows, model.Row{
			Name: r.name(o.get("name"), strconv.Itoa(i)), Terms: r.terms(o.get("terms")),
			Lower: r.limit(lower, r.number(equal, math.Inf(-1)), -1), Upper: r.limit(upper, r.number(equal, math.Inf(1)), 1),
		})
	}
	for i, item := range r.list(expressions) {
		o := r.object(item, "an expression", expressionKeys)
		m.Expressions = append(m.Expressions, model.Expression{
			Name: r.name(o.get("name"), strconv.Itoa(i)), Terms: r.terms(o.get("terms")), Priority: int(r.int32(o.get("priority"))),
		})
	}
}

func (r *reader) sets(list value) {
	count := r.count(list)
	for _, item := range r.list(list) {
		o := r.object(item, "a set", setKeys)
		set := model.Set{Packing: r.flag(o.get("packing"), false)}
		for _, other := range r.list(o.get("nearest")) {
			set.Nearest = append(set.Nearest, r.index(other, "set", count))
		}
		r.model.Sets = append(r.model.Sets, set)
	}
}

func (r *reader) capacities(list value) {
	for _, item := range r.list(list) {
		o := r.object(item, "a capacity", capacityKeys)
		c := model.Capacity{Limit: r.amount(r.required(o.get("limit")))}
		for _, entry := range r.list(r.required(o.get("demands"))) {
			set, demand := r.pair(entry, "pairs [set, demand]")
			c.Sets, c.Demands = append(c.Sets, r.index(set, "set", len(r.model.Sets))), append(c.Demands, r.amount(demand))
		}
		r.model.Capacities = append(r.model.Capacities, c)
	}
}

// validate reports the model's first fault at the item that it names.
func (r *reader) validate(file *object) {
	if r.err != nil {
		return
	}
	err := r.model.Validate()
	if err == nil {
		return
	}
	fault, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), "invalid model: "), "\n")
	var index int
	kind, rest, _ := strings.Cut(fault, " ")
	if _, err := fmt.Sscanf(rest, "%d", &index); err != nil {
		index = slices.IndexFunc(r.model.Graphs, func(g model.Graph) bool { return strings.HasPrefix(rest, strconv.Quote(g.Name)) })
	}
	where := value{at: file.at}
	lists := map[string]string{"variable": "variables", "row": "rows", "graph": "graphs", "capacity": "capacities", "sets:": "sets"}
	if key, listed := lists[kind]; listed {
		where = r.item(file.get(key), index)
	} else if kind == "RCAP:" {
		where = file.get("rcap")
	}
	r.fail(where, "%s", fault)
}

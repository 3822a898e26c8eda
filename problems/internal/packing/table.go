package packing

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// TableOptions are the flags for a table of items.
type TableOptions struct {
	Capacity string `json:"capacity" help:"of a vehicle or a bin, for a table; a bin may have several, as in weight=900,volume=12"`
	table.Options
}

var (
	nameColumn  = table.Column{Role: "name", Spellings: "name itemname bezeichnung nom nombre | item article product part piece artikel | description label order package parcel"}
	countColumn = table.Column{Role: "count", Spellings: "count quantity qty copies pieces pcs demand anzahl stuck stueck menge quantite cantidad | units amount"}
	sizeColumns = []table.Column{
		{Role: "weight", Spellings: "weight wt mass gewicht poids peso | kg itemweight unitweight grossweight"},
		{Role: "volume", Spellings: "volume vol volumen | cbm"},
		{Role: "length", Spellings: "length len lange laenge longueur"},
		{Role: "size", Spellings: "size itemsize grosse groesse taille"},
		{Role: "area", Spellings: "area flache flaeche"},
		{Role: "width", Spellings: "width breite largeur"},
	}
	// foreignColumns give away a table of stops or streets.
	foreignColumns = []table.Column{table.Latitude, table.Position, table.X, table.To, table.Depot}
)

// binSize is a part of --capacity. Its title is empty if it goes by the order of the columns.
type binSize struct{ title, amount string }

func (o TableOptions) binSizes() (sizes []binSize) {
	for part := range strings.FieldsFuncSeq(o.Capacity, func(r rune) bool { return r == ',' }) {
		title, amount, titled := strings.Cut(part, "=")
		if !titled {
			title, amount = "", part
		}
		sizes = append(sizes, binSize{strings.TrimSpace(title), strings.TrimSpace(amount)})
	}
	return sizes
}

// findItems also returns the roles that are dimensions: those that --capacity names, or else all known sizes.
func findItems(ctx context.Context, file component.File, o TableOptions) (*table.Header, []string) {
	sizes, named := slices.Clone(sizeColumns), []string(nil)
	for _, size := range o.binSizes() {
		if role := table.Key(size.title); role != "" {
			if named = append(named, role); !slices.ContainsFunc(sizes, func(c table.Column) bool { return c.Role == role }) {
				sizes = slices.Insert(sizes, 0, table.Column{Role: role, Spellings: role})
			}
		}
	}
	if named != nil {
		sizes = slices.DeleteFunc(sizes, func(c table.Column) bool { return !slices.Contains(named, c.Role) })
	}
	dimensionsOf := func(h *table.Header) []string {
		return slices.DeleteFunc(h.Roles(), func(role string) bool {
			return !slices.ContainsFunc(sizes, func(c table.Column) bool { return c.Role == role })
		})
	}
	h := table.Find(ctx, file, &table.Schema{
		Row: "item", Needs: cmp.Or(strings.Join(named, " and "), "a weight, a volume, a length or a size") + ", and no position",
		Columns: slices.Concat(sizes, []table.Column{table.ID, nameColumn, countColumn}, foreignColumns), MaxRows: MaxItems,
		Fits: func(h *table.Header) bool {
			return len(dimensionsOf(h)) > 0 && h.Has(named...) && !slices.ContainsFunc(foreignColumns, func(c table.Column) bool { return h.Has(c.Role) })
		},
	}, o.Options)
	if h == nil {
		return nil, nil
	}
	if named != nil {
		return h, named
	}
	return h, dimensionsOf(h)
}

// readTable returns notes.
func (r *Reader) readTable(ctx context.Context, h *table.Header, dimensions []string, o TableOptions) ([]string, error) {
	t, err := h.Read(ctx)
	if err != nil {
		return nil, err
	}
	r.Line = t.Line(0)
	if err := r.tableCapacity(h, dimensions, o); err != nil {
		return nil, err
	}
	t.Unique(table.ID.Role, "")
	counts, sizes := t.Amounts(countColumn.Role, 1), make([][]float64, len(dimensions))
	for d, role := range dimensions {
		sizes[d] = t.Amounts(role, table.Blank)
		r.labels.dimensions, r.labels.units = append(r.labels.dimensions, role), append(r.labels.units, t.Unit(role))
	}
	for row := 0; row < t.Len() && t.Err() == nil; row++ {
		if r.Line = t.Line(row); counts[row] != math.Trunc(counts[row]) {
			t.Reject(row, countColumn.Role, "which is not a whole number")
		}
		for d := range dimensions {
			r.addWeight(d, sizes[d][row])
		}
		if why := r.addDemand(int(counts[row])); why != "" {
			t.Fail(row, "%s", why)
		}
		if h.Has(nameColumn.Role) || h.Has(table.ID.Role) {
			r.labels.items = append(r.labels.items, cmp.Or(t.Text(row, nameColumn.Role), t.Text(row, table.ID.Role), fmt.Sprint(row+1)))
		}
	}
	return t.Notes, t.Err()
}

func (r *Reader) tableCapacity(h *table.Header, dimensions []string, o TableOptions) error {
	sizes := o.binSizes()
	if len(sizes) != len(dimensions) || len(slices.Compact(slices.Sorted(slices.Values(dimensions)))) < len(dimensions) {
		return h.Errorf("give the size of a bin once for each column that counts, as --capacity %s=NUMBER, with a decimal point",
			strings.Join(dimensions, "=NUMBER,"))
	}
	r.begin(len(dimensions))
	for _, size := range sizes {
		capacity, err := table.Capacity(size.amount)
		if err != nil {
			return err
		}
		r.addCapacity(capacity)
	}
	return nil
}

// labels are a table's own words. A file of bare numbers has none.
type labels struct{ items, dimensions, units []string }

// item names an entry in a message.
func (l *labels) item(entry int) string {
	if l.items == nil {
		return fmt.Sprint("item ", entry+1)
	}
	return fmt.Sprintf("item %d (%s)", entry+1, text.Quote(l.items[entry]))
}

// ofBin names items that count from one.
func (l *labels) ofBin(numbers []int) []string {
	names := make([]string, len(numbers))
	for k, number := range numbers {
		names[k] = l.items[number-1]
	}
	return names
}

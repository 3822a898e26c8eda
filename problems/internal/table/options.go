package table

import (
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// Options are the flags of every problem that reads a table.
type Options struct {
	Sheet   string `json:"sheet" help:"the sheet to read in an xlsx workbook"`
	Columns string `json:"columns" help:"of a table, where the header does not tell: ROLE=TITLE,... such as demand=Crates"`
	Decimal string `json:"decimal" help:"the decimal mark of a table, where its numbers do not tell" choices:"point comma"`
}

// Capacity reads a number of --capacity.
func Capacity(written string) (float64, error) {
	capacity, err := plaintext.Number(strings.TrimSpace(written))
	switch {
	case err != nil:
		return 0, component.BadInput("--capacity is %s, %v", plaintext.Quote(written), err)
	case capacity <= 0:
		return 0, component.BadInput("--capacity is %s, but must be positive", plaintext.Quote(written))
	}
	return capacity, nil
}

// RefuseOptions reports the flags for tables that were given with another file, where they would have no effect.
func RefuseOptions[T any](file component.File, options T) error {
	var given []string
	unset := component.SettingsOf(*new(T))
	for k, setting := range component.SettingsOf(options) {
		if setting.Default != unset[k].Default {
			given = append(given, "--"+strings.ReplaceAll(setting.Name, "_", "-"))
		}
	}
	if given == nil {
		return nil
	}
	return component.BadInput("%s: %s is for a table in CSV or xlsx, and this file is none", file.Name, given[0])
}

// WithUnit puts a unit, if there is one, behind an amount.
func WithUnit(amount, unit string) string { return strings.TrimSpace(amount + " " + unit) }

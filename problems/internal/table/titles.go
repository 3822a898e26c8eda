package table

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Column is a role that a column can have.
type Column struct {
	Role string
	// Spellings lists its usual titles in lower case, without accents, blanks and punctuation. A bar parts the better
	// ones from those that count only if no column has a better one.
	Spellings string
}

// The columns that several kinds of table have, or by which one kind is told from another.
var (
	ID        = Column{"id", "id no nr number num code key ref reference nummer numero | stopid customerid customerno custno itemid sku kundennr kundennummer"}
	Latitude  = Column{"latitude", "latitude lat breitengrad latitud latitudine breedtegraad gpslat gpslatitude stoplat geolat"}
	Longitude = Column{"longitude", "longitude lon lng long langengrad laengengrad longitudine lengtegraad gpslon gpslng gpslongitude stoplon geolon | longitud"}
	Position  = Column{"position", "latlon latlng latlong latitudelongitude | coordinates gps koordinaten"}
	X         = Column{"x", "x xcoord xcoordinate coordx xpos posx xkoordinate easting rechtswert"}
	Y         = Column{"y", "y ycoord ycoordinate coordy ypos posy ykoordinate northing hochwert"}
	Depot     = Column{"depot", "depot isdepot depots lager"}
	From      = Column{"from", "from fromnode fromid fromvertex fromjunction startnode node1 source origin tail u von de desde | start"}
	To        = Column{"to", "to tonode toid tovertex tojunction endnode node2 target destination head v nach hasta vers | end a bis"}
)

// units maps how people write a unit to its symbol. A title may end in one without brackets.
var units = map[string]string{
	"s": "s", "sec": "s", "secs": "s", "second": "s", "seconds": "s", "sek": "s", "sekunden": "s",
	"min": "min", "mins": "min", "minute": "min", "minutes": "min", "minuten": "min", "minutos": "min",
	"h": "h", "hr": "h", "hrs": "h", "hour": "h", "hours": "h", "std": "h", "stunden": "h",
	"m": "m", "meter": "m", "meters": "m", "metre": "m", "metres": "m", "km": "km", "kilometers": "km", "kilometres": "km",
	"mi": "mi", "mile": "mi", "miles": "mi", "mm": "mm", "cm": "cm", "ft": "ft", "m2": "m²", "m3": "m³", "cbm": "m³",
	"kg": "kg", "g": "g", "t": "t", "lb": "lb", "lbs": "lb", "l": "l", "liters": "l", "litres": "l", "pcs": "pcs",
	"eur": "EUR", "usd": "USD", "gbp": "GBP", "chf": "CHF", "€": "EUR", "$": "USD", "£": "GBP", "deg": "°", "°": "°",
}

// symbolOf returns a unit that it does not know as it is.
func symbolOf(unit string) string {
	if symbol, known := units[strings.TrimSuffix(strings.ToLower(norm.NFKC.String(unit)), ".")]; known {
		return symbol
	}
	return unit
}

// UnitCalled is the symbol of a unit, and empty for a word that is none.
func UnitCalled(word string) string { return units[strings.ToLower(word)] }

// title is a cell of a header, such as "Weight (kg)", taken apart.
type title struct{ written, key, unit string }

func titleOf(written string) title {
	const longest = 100
	t := title{written: written}
	if written == "" || len(written) > longest {
		return t
	}
	if open := strings.IndexAny(written, "(["); open > 0 {
		unit := strings.Trim(written[open:], "()[] *:")
		written, t.unit = written[:open], symbolOf(strings.TrimPrefix(unit, "in "))
	}
	words := wordsOf(written)
	if last := len(words) - 1; last > 0 && t.unit == "" && units[words[last]] != "" {
		if t.unit, words = units[words[last]], words[:last]; last > 1 && words[last-1] == "in" {
			words = words[:last-1]
		}
	}
	t.key = strings.Join(words, "")
	return t
}

// wordsOf splits at all but letters and digits, and drops case and accents.
func wordsOf(written string) []string {
	return strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case r > unicode.MaxASCII && unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return ' '
	}, norm.NFKD.String(strings.ReplaceAll(written, "ß", "ss"))))
}

// Key is what is left of a name without its case, accents, blanks and punctuation.
func Key(written string) string { return strings.Join(wordsOf(written), "") }

// isCalled tells whether a user means this title, who may leave out its unit.
func (t title) isCalled(name string) bool {
	key := Key(name)
	return strings.EqualFold(name, t.written) || (key != "" && (key == t.key || key == Key(t.written)))
}

// rank is zero for the best spellings of a column, and negative for a title that is none.
func (c Column) rank(t title) int {
	if t.key == "" || !strings.Contains(c.Spellings, t.key) {
		return -1
	}
	return slices.IndexFunc(strings.Split(c.Spellings, "|"), func(tier string) bool { return slices.Contains(strings.Fields(tier), t.key) })
}

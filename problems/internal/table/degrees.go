package table

import (
	"fmt"
	"math"
	"strings"

	"github.com/cutprice/cutprice/internal/plaintext"
)

// Places reads a longitude and a latitude for each row, from two columns or from one that has both.
func (t *Table) Places() (places [][2]float64) {
	if t.Has(Latitude.Role, Longitude.Role) {
		return t.PlacesIn(Latitude.Role, Longitude.Role)
	}
	for row := range t.Len() {
		both := strings.Trim(t.Text(row, Position.Role), "()[]")
		var halves []string
		for _, separator := range []string{";", ", ", ",", " "} {
			if halves = strings.Split(both, separator); len(halves) == 2 {
				break
			}
		}
		if len(halves) != 2 {
			t.Reject(row, Position.Role, "which is not a latitude and a longitude such as 52.52, 13.40")
			halves = []string{"0", "0"}
		}
		places = append(places, t.place(row, Position.Role, Position.Role, halves[0], halves[1]))
	}
	return places
}

// PlacesIn reads a longitude and a latitude for each row from the columns of two roles.
func (t *Table) PlacesIn(latitude, longitude string) (places [][2]float64) {
	for row := range t.Len() {
		places = append(places, t.place(row, latitude, longitude, t.Text(row, latitude), t.Text(row, longitude)))
	}
	return places
}

// PointsIn reads an x and a y for each row.
func (t *Table) PointsIn(x, y string) (points [][2]float64) {
	xs, ys := t.Numbers(x, Blank), t.Numbers(y, Blank)
	for row := range xs {
		points = append(points, [2]float64{xs[row], ys[row]})
	}
	return points
}

func (t *Table) place(row int, latitudeRole, longitudeRole, latitude, longitude string) [2]float64 {
	north := t.degrees(row, latitudeRole, latitude, 0)
	return [2]float64{t.degrees(row, longitudeRole, longitude, 1), north}
}

var axes = [2]struct {
	name, positive, negative string
	most                     float64
}{{"latitude", "N", "S", 90}, {"longitude", "E", "W", 180}}

// degrees reads 52.52, 52,52 N or 52°31'12"N. No angle is large enough for a separator of thousands.
func (t *Table) degrees(row int, role, written string, axis int) float64 {
	a, sign := axes[axis], 1.0
	written = strings.ToUpper(strings.TrimSpace(strings.ReplaceAll(written, "−", "-")))
	number := strings.Trim(written, a.positive+a.negative+" ")
	number, negative := strings.CutPrefix(number, "-")
	if negative || strings.Contains(written, a.negative) {
		sign = -1
	}
	parts := strings.FieldsFunc(number, func(r rune) bool { return strings.ContainsRune(`°º'′’"″”`, r) })
	angle, valid := 0.0, len(parts) > 0 && len(parts) <= 3
	for k, part := range parts {
		value, err := plaintext.Number(strings.Replace(strings.TrimSpace(part), ",", ".", 1))
		angle, valid = angle+value/math.Pow(60, float64(k)), valid && err == nil && value >= 0 && (k == 0 || value < 60)
	}
	if !valid || angle > a.most {
		t.Reject(row, role, fmt.Sprintf("which is not a %s from -%v to %[2]v degrees", a.name, a.most))
		return 0
	}
	return sign * angle
}

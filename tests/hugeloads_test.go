package tests

import "testing"

func TestAThousandthOverloadsAHugeVehicle(t *testing.T) {
	s := newShell(t)
	s.write("town.dat", `4
5
0 1 3 499999999999.999
1 2 4 500000000000.001
2 3 2 0.001
3 0 7 499999999999.998
1 3 5 500000000000.002
1
999999999999.999
0
0
`)
	for _, choice := range [][]string{nil, {"--set", engineAlone}, {"--config", "cut-first"}} {
		result := parseResult(t, s.expect(0, "", append([]string{"solve", "town.dat", "--json"}, choice...)...))
		if result.Status != "optimal" || *result.Objective != 39 {
			t.Errorf("with %v the search is %s at %v", choice, result.Status, *result.Objective)
		}
	}
}

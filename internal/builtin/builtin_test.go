package builtin

import (
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/plugintest"
	"github.com/cutprice/cutprice/problems/carp"
	"github.com/cutprice/cutprice/problems/parkloop"
)

// town has tight vehicles and odd crossings, which the generator's small instances lack.
var town = component.File{Name: "town.dat", Content: []byte(`NOMBRE : town
VERTICES : 5
ARISTAS_REQ : 7
ARISTAS_NOREQ : 0
CAPACIDAD : 10
LISTA_ARISTAS_REQ :
( 1, 2) coste 20 demanda 4
( 2, 3) coste 3 demanda 4
( 3, 4) coste 4 demanda 4
( 2, 4) coste 5 demanda 4
( 4, 5) coste 6 demanda 4
( 3, 5) coste 7 demanda 4
( 2, 5) coste 8 demanda 4
DEPOSITO : 1
`)}

// hamlet has so few walkers that its model can be searched exhaustively, unlike those of the generator.
var hamlet = component.File{Name: "hamlet.json", Content: []byte(`{"depot": 1, "curbline": true, "van": {"capacity": 3},
"walkers": [{"count": 1, "capacity": 5}], "nodes": [{"id": 1}, {"id": 2}, {"id": 3, "lot_cost": 1}, {"id": 4}],
"links": [{"from": 1, "to": 2, "cost": 9}, {"from": 2, "to": 3, "demand": 2, "cost": 2, "one_way": true},
{"from": 3, "to": 4, "demand": 2, "cost": 3}, {"from": 4, "to": 2, "demand": 2, "cost": 4}]}`)}

func TestConformance(t *testing.T) {
	problems := slices.DeleteFunc(Plugins(), func(p component.Plugin) bool { return p.Kind != component.KindProblem })
	for _, plugin := range Plugins() {
		t.Run(string(plugin.Kind)+" "+plugin.Name, func(t *testing.T) {
			switch {
			case slices.Contains([]component.Kind{component.KindLP, component.KindMIP, component.KindSAT}, plugin.Kind):
				t.Skip("a backend runs its suite in its own package")
			case plugin.Name == "timeline":
				t.Skip("it fits none of the suite's models")
			case plugin.Name == "rcap-columns":
				construct := plugin.New
				plugin.New = func([]byte) (any, error) { return construct([]byte(`{"min_nodes": 1}`)) }
				plugintest.Check(t, plugin, problems...)
			case slices.Contains([]string{"odd-cut", "street-capacity", "disjoint-paths"}, plugin.Name):
				plugintest.CheckOn(t, plugin, carp.Plugin(), town)
			case strings.HasPrefix(plugin.Name, "park"):
				plugintest.CheckOn(t, plugin, parkloop.Plugin(), hamlet)
			default:
				plugintest.Check(t, plugin, problems...)
			}
		})
	}
}

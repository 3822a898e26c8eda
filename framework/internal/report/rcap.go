package report

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/cutprice/cutprice/framework/model"
)

// RCAP writes a model in that form as an RCAP file, an arc a line.
func RCAP(name string, m *model.Model) []byte {
	g := m.RCAP
	quoted := func(text string) []byte {
		// Strings always encode.
		encoded, _ := json.Marshal(text)
		return encoded
	}
	number := func(out []byte, key string, value float64) []byte {
		return strconv.AppendFloat(append(out, key...), value, 'f', -1, 64)
	}
	out := number(fmt.Appendf(nil, `{"problem":"rcap","name":%s`, quoted(name)), `,"bound":`, g.Bound)
	out = append(out, `,"nodes":[`...)
	names, separator := make([][]byte, g.Nodes()), "\n"
	for node := range names {
		names[node] = quoted(g.Names[node])
		out, separator = append(append(out, separator...), names[node]...), ",\n"
	}
	out, separator = append(out, `],"arcs":[`...), "\n"
	for arc, cost := range m.Variables.Cost {
		out, separator = fmt.Appendf(out, `%s{"from":%s,"to":%s`, separator, names[g.Tail[arc]], names[g.Head[arc]]), ",\n"
		if out = number(number(out, `,"cost":`, cost), `,"before":`, g.Before[arc]); g.After[arc] != 0 {
			out = number(out, `,"after":`, g.After[arc])
		}
		if g.Replenish[arc] {
			out = append(out, `,"replenish":true`...)
		}
		if len(g.Vehicles) > 0 && g.Vehicles[arc] != 0 {
			out = number(out, `,"vehicles":`, float64(g.Vehicles[arc]))
		}
		out = append(out, '}')
	}
	return append(out, "]}\n"...)
}

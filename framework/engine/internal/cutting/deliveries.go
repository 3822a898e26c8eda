package cutting

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// rememberingDeliveries widens a memory of vertices so that no path's coefficient grows when it skips a delivery. The
// pricer's strongest dominance rests on that.
func rememberingDeliveries(m *model.Model, cut model.Rank1Cut) model.Rank1Cut {
	if cut.Kind != model.VertexMemory || !m.HasRequests() {
		return cut
	}
	cut.Memory = slices.Clone(cut.Memory)
	for g := range cut.Memory {
		vertices := slices.Clone(cut.Memory[g].Items)
		for _, request := range m.Graphs[g].Requests {
			vertices = append(vertices, request.Delivery)
		}
		slices.Sort(vertices)
		cut.Memory[g].Items = slices.Compact(vertices)
	}
	return cut
}

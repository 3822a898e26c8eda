// Package nearest picks the closest few of many items.
package nearest

// To returns up to keep of the items 0 to count-1 other than self, nearest first. Ties go to the lower number.
func To(self, count, keep int, distance func(other int) float64) []int32 {
	items, distances := make([]int32, 0, keep+1), make([]float64, 0, keep+1)
	for other := range count {
		if other == self {
			continue
		}
		d, at := distance(other), len(items)
		if at == keep && (keep == 0 || d >= distances[at-1]) {
			continue
		}
		items, distances = append(items, 0), append(distances, 0)
		for ; at > 0 && distances[at-1] > d; at-- {
			items[at], distances[at] = items[at-1], distances[at-1]
		}
		items[at], distances[at] = int32(other), d
		items, distances = items[:min(keep, len(items))], distances[:min(keep, len(items))]
	}
	return items
}

// Package disjoint serves sets that are kept as trees, in which each element names its parent and a root names itself.
package disjoint

// Root returns the root of an element's tree, and halves the way there.
func Root[T int | int32](parent []T, element T) T {
	for ; parent[element] != element; element = parent[element] {
		parent[element] = parent[parent[element]]
	}
	return element
}

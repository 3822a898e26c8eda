// Package hashing turns small integers into well-spread keys that are the same in every run.
package hashing

// Mix is the SplitMix64 output function. Sums of its values serve as keys of multisets.
func Mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Multiset returns a key that does not depend on the order of the items.
func Multiset(items []int32) uint64 {
	var key uint64
	for _, item := range items {
		key += Mix(uint64(item))
	}
	return key
}

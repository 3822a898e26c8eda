package bucketgraph

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		sift, sumGroups = siftWithAVX2, sumGroupsWithAVX2
	}
}

//go:noescape
func siftWithAVX2(words []int64, room, from int, s *sketch) int

//go:noescape
func sumGroupsWithAVX2(s *sketch, state []int64, units []uint8)

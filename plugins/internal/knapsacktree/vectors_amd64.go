package knapsacktree

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		raiseVectors, bestSumVectors = raiseWithAVX2, bestSumWithAVX2
	}
}

//go:noescape
func raiseWithAVX2(out, skip, take []int32, gain int32)

//go:noescape
func bestSumWithAVX2(x, y []int32) int32

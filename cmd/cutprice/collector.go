package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// leastGarbage is how many bytes may be allocated between two collections, however small the heap is.
const leastGarbage = 32 << 20

// paceCollector spares a small heap the many collections of Go's default pace. A large one is mostly numbers, which cost
// a collection nothing, so its garbage is kept in proportion to the part that holds pointers. It runs again after each
// collection.
func paceCollector() {
	const smallestHeap, leastPercent = 4 << 20, 20
	if os.Getenv("GOGC") != "" {
		return
	}
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(heap)
	live, withPointers := heap[0].Value.Uint64(), heap[1].Value.Uint64()
	garbage := max(leastGarbage, min(live, 4*withPointers))
	debug.SetGCPercent(max(leastPercent, int(100*garbage/max(live, smallestHeap))))
	// An object without pointers could share its block with others, and then outlive the collection.
	runtime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}

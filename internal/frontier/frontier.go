// Package frontier is the priority queue of Dijkstra's algorithm. It does not use container/heap, whose interface
// allocates for each entry.
package frontier

// Queue holds vertices by distance. A vertex whose distance falls is pushed again. The zero value is empty.
type Queue[D int64 | float64] struct{ heap []entry[D] }

type entry[D int64 | float64] struct {
	distance D
	vertex   int32
}

// Clear empties the queue.
func (q *Queue[D]) Clear() { q.heap = q.heap[:0] }

// Push adds a vertex.
func (q *Queue[D]) Push(vertex int32, distance D) {
	at := len(q.heap)
	q.heap = append(q.heap, entry[D]{})
	for ; at > 0 && q.heap[(at-1)/2].distance > distance; at = (at - 1) / 2 {
		q.heap[at] = q.heap[(at-1)/2]
	}
	q.heap[at] = entry[D]{distance, vertex}
}

// Next removes the nearest vertex, if it lies within reach. It skips entries that differ from the current distances.
func (q *Queue[D]) Next(distances []D, reach D) (vertex int32, found bool) {
	for len(q.heap) > 0 && q.heap[0].distance <= reach {
		if top := q.pop(); distances[top.vertex] == top.distance {
			return top.vertex, true
		}
	}
	return 0, false
}

func (q *Queue[D]) pop() entry[D] {
	heap := q.heap
	size := len(heap) - 1
	top, last, at := heap[0], heap[size], 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && heap[child+1].distance < heap[child].distance {
			child++
		}
		if heap[child].distance >= last.distance {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at], q.heap = last, heap[:size]
	return top
}

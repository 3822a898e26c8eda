package sparse

// shelves is how many parts the capacity is divided into. With a small whole capacity each load has its own.
const shelves = 1024

// candidate is a label that is not yet permanent: a move that continues a permanent one, or leaves the depot.
type candidate struct {
	load                 float64
	cost                 int64
	slight, parent, move int32
}

// before orders candidates by load, so that no service leads back, and within a load as Dijkstra's algorithm does.
func (c *candidate) before(other *candidate) bool {
	if c.load != other.load {
		return c.load < other.load
	}
	if c.slight != other.slight {
		return c.slight < other.slight
	}
	return c.cost < other.cost
}

// agenda holds the candidates. Only those of the current shelf are in order, as a binary heap.
type agenda struct {
	later   [shelves + 1][]candidate
	heap    []candidate
	current int
	perLoad float64
	waiting int
}

func (a *agenda) reset(capacity float64) {
	for shelf := range a.later {
		a.later[shelf] = a.later[shelf][:0]
	}
	if a.heap, a.current, a.perLoad, a.waiting = a.heap[:0], -1, 0, 0; capacity > 0 {
		a.perLoad = shelves / capacity
	}
}

func (a *agenda) push(c candidate) {
	a.waiting++
	if shelf := min(int(c.load*a.perLoad), shelves); shelf > a.current {
		a.later[shelf] = append(a.later[shelf], c)
		return
	}
	at := len(a.heap)
	a.heap = append(a.heap, c)
	for ; at > 0 && c.before(&a.heap[(at-1)/2]); at = (at - 1) / 2 {
		a.heap[at] = a.heap[(at-1)/2]
	}
	a.heap[at] = c
}

// pop takes out the first candidate. Some must be waiting.
func (a *agenda) pop() candidate {
	for len(a.heap) == 0 {
		a.current++
		a.heap = append(a.heap, a.later[a.current]...)
		for at := len(a.heap)/2 - 1; at >= 0; at-- {
			a.sink(at, a.heap[at])
		}
	}
	a.waiting--
	first, last := a.heap[0], a.heap[len(a.heap)-1]
	if a.heap = a.heap[:len(a.heap)-1]; len(a.heap) > 0 {
		a.sink(0, last)
	}
	return first
}

func (a *agenda) sink(at int, c candidate) {
	for child := 2*at + 1; child < len(a.heap); child = 2*at + 1 {
		if child+1 < len(a.heap) && a.heap[child+1].before(&a.heap[child]) {
			child++
		}
		if !a.heap[child].before(&c) {
			break
		}
		a.heap[at], at = a.heap[child], child
	}
	a.heap[at] = c
}

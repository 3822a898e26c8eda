package bucketgraph

import "slices"

// A label is a run of words in a flat array, so that labelling neither allocates nor chases pointers: these four,
// then the remainders of the cuts, the flags, the open requests, and the extra resources.
const (
	costAt = iota
	mainAt
	ngAt
	// linkAt holds the number of the label that was extended in its upper half, and the arc in its lower.
	linkAt
	cutsAt
)

// unreachable is above the cost of any label worth keeping, and safe to add to itself.
const unreachable = 1 << 60

// batch is a run of labels of one vertex and one bucket that were made together, sorted by cost.
type batch struct {
	start, end int32
	// depth is at least the number of arcs of each label.
	depth, bucket       int32
	leastMain, mostMain int64
	// cheapest is the least cost in this batch, and cheapestSoFar in this and the vertex's earlier ones.
	cheapest, cheapestSoFar int64
}

// job is the task of extending a batch along a step. The jobs that may land in one bucket form a list.
type job struct{ start, end, depth, step, next int32 }

// station is what a side knows of a vertex.
type station struct {
	batches []batch
	front   front
	sieve   sieve
	records records
	// shelves lists those that have labels, and folds has the folded bits of each.
	shelves []int32
	folds   []int64
	// Any new label that costs at least beaten is dominated. It becomes beatenNext after the bucket beatenIn.
	beaten, beatenNext int64
	beatenIn           int
}

// completion describes the labels of a vertex up to a bucket.
type completion struct {
	cheapest int64
	batches  int32
}

// side holds the labels that grow from one end of the paths. Label 0 is the empty path.
type side struct {
	*course
	stride int
	// A lenient side may also make a delivery that it has not picked up. Its labels are no paths, but for every partial
	// path one of them ends at the same vertex and is no worse, even where deliveries are skipped.
	lenient  bool
	labels   []int64
	stations []station
	shelves  shelves
	jobs     []job
	// firstJob has an entry for each bucket and vertex; zero ends a list.
	firstJob []int32
	// completions has an entry for each vertex and bucket. It is made by index.
	completions []completion
	buckets     int
	// candidates counts the labels that were compared within their batch.
	candidates int
}

func (s *side) reset(c *course, stride, buckets int) {
	vertices := len(c.own)
	s.course, s.stride, s.buckets, s.candidates = c, stride, buckets, 0
	s.labels, s.jobs = zeroed(s.labels, stride), zeroed(s.jobs, 1)
	s.firstJob = zeroed(s.firstJob, buckets*vertices)
	if s.shelves.clear(); s.stations == nil {
		s.stations = make([]station, vertices)
	}
	for v := range s.stations {
		st := &s.stations[v]
		st.front.clear()
		st.sieve.clear()
		st.records = records{least: st.records.least[:0]}
		st.shelves, st.folds = st.shelves[:0], st.folds[:0]
		st.batches, st.beaten, st.beatenNext, st.beatenIn = st.batches[:0], unreachable, unreachable, 0
	}
	s.stations[c.start].batches = append(s.stations[c.start].batches, batch{end: 1})
}

func (s *side) count() int { return len(s.labels) / s.stride }

func (s *side) label(number int32) []int64 { return s.labels[int(number)*s.stride:][:s.stride] }

// appendWords doubles a full slice. Append would copy a long one five times over as it grows.
func appendWords(words, more []int64) []int64 {
	if len(words)+len(more) > cap(words) {
		words = slices.Grow(words, len(words)+len(more))
	}
	return append(words, more...)
}

func link(parent, arc int32) int64 { return int64(parent)<<32 | int64(arc) }

// appendArcs appends the arcs of a label's path, the last one taken first.
func (s *side) appendArcs(arcs []int32, number int32) []int32 {
	for number != 0 {
		word := s.label(number)[linkAt]
		arcs, number = append(arcs, int32(word)), int32(word>>32)
	}
	return arcs
}

// closeBatch makes a batch of the labels from start on.
func (s *side) closeBatch(vertex, start, depth int32, bucket int) batch {
	b := batch{start: start, end: int32(s.count()), depth: depth, bucket: int32(bucket), leastMain: unreachable}
	for number := b.start; number < b.end; number++ {
		main := s.label(number)[mainAt]
		b.leastMain, b.mostMain = min(b.leastMain, main), max(b.mostMain, main)
	}
	st := &s.stations[vertex]
	b.cheapest = s.label(start)[costAt]
	if b.cheapestSoFar = b.cheapest; len(st.batches) > 0 {
		b.cheapestSoFar = min(b.cheapest, st.batches[len(st.batches)-1].cheapestSoFar)
	}
	st.batches = append(st.batches, b)
	return b
}

// index prepares the labels made so far for joins. Without bounds, every label is looked at in them.
func (s *side) index(bounds bool) {
	s.completions = slices.Grow(s.completions[:0], len(s.stations)*s.buckets)
	for v := range s.stations {
		batches, upTo := s.stations[v].batches, completion{cheapest: unreachable}
		for bucket := range int32(s.buckets) {
			for ; int(upTo.batches) < len(batches) && batches[upTo.batches].bucket <= bucket; upTo.batches++ {
				if !bounds {
					batches[upTo.batches].cheapestSoFar = -unreachable
				}
				upTo.cheapest = batches[upTo.batches].cheapestSoFar
			}
			s.completions = append(s.completions, upTo)
		}
	}
}

package bucketgraph

// recordBits is how many of a vertex's ng-bits its records tell apart.
const recordBits = 8

// records dominate a label in one look-up, where labels have no resource but the main one. For each ng-memory they hold
// the cost from which a label with no more of it is sure to dominate, whatever the cuts.
type records struct {
	least []int64
	// entered counts the station's batches that the records know.
	entered int
}

// recordIndex turns the ng-memories of the vertex in hand into places in its records.
type recordIndex struct {
	// told has the bits that have a place, and untold those that would need one.
	told, untold int64
	places       [64]uint8
	expired      uint8
}

func (x *recordIndex) of(memory int64) (place uint8) {
	for memory &= x.told; memory != 0; memory &= memory - 1 {
		place |= x.places[lowestBit(memory)]
	}
	return place
}

// openRecords brings a vertex's records up to a bucket, and makes them those in hand if the sweep can use any.
func (s *search) openRecords(w *sweep, vertex int32, bucket int) {
	st, x := &w.stations[vertex], &s.recordIndex
	if s.records = nil; !s.careful || w.listing != nil || s.stride > s.flagsAt {
		return
	}
	x.told, x.untold = 0, s.ng.bitsAt[vertex]&^w.own[vertex]
	size := 1
	for ; x.untold != 0 && size < 1<<recordBits; size *= 2 {
		bit := lowestBit(x.untold)
		x.places[bit], x.told, x.untold = uint8(size), x.told|1<<bit, x.untold&^(1<<bit)
	}
	x.expired = x.of(^s.live)
	r, known := &st.records, st.records.entered
	for len(r.least) < size {
		r.least = append(r.least, unreachable)
	}
	for s.records = r.least; r.entered < len(st.batches) && int(st.batches[r.entered].bucket) < bucket; r.entered++ {
		for b, number := &st.batches[r.entered], st.batches[r.entered].start; number < b.end; number++ {
			s.record(w.label(number))
		}
	}
	// Without cuts the records now know all that the front does.
	if r.entered > known && len(s.table.placed) == 0 && x.untold == 0 {
		st.front.clear()
	}
}

// record enters a label whose main resource is no higher than that of any to come.
func (s *search) record(label []int64) {
	x, least := &s.recordIndex, s.records
	own := int(x.of(label[ngAt]))
	if s.meter.spend(1, ticksPerVisit); label[ngAt]&x.untold != 0 || label[costAt] >= least[own] {
		return
	}
	if cost := label[costAt] + s.table.atStake(label[cutsAt:s.flagsAt]); cost < least[own] {
		for place := own; place < len(least); place = (place + 1) | own {
			least[place] = min(least[place], cost)
		}
		s.meter.spend(len(least)>>countBits(int64(own)), 1)
	}
}

// beatenByRecord tells whether the extension of a label is dominated, before it is made.
func (s *search) beatenByRecord(from []int64, step *step) bool {
	return s.records != nil && from[costAt]+step.cost >= s.records[s.recordIndex.of(from[ngAt]&step.keep|step.add)|s.recordIndex.expired]
}

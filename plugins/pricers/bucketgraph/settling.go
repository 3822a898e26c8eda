package bucketgraph

import (
	"errors"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// parcel is the jobs of one vertex and bucket, and then the labels that they have made.
type parcel struct {
	vertex, firstJob, depth int32
	candidates              int
	// The labels lie on a desk, between start and end of its fresh words.
	desk       *desk
	start, end int
}

// pass settles the vertices that have jobs in a bucket, and tells whether there were any. A long search takes them all
// as one wave, which threads can share. Otherwise each vertex already gets the jobs that those before it have filed.
func (s *search) pass(w *sweep, bucket int) (busy bool, err error) {
	vertices, inWaves := len(w.stations), s.isShared() && w.order == nil
	firstJobs := w.firstJob[bucket*vertices:][:vertices]
	s.wave = s.wave[:0]
	for i := 0; i < vertices && err == nil; i++ {
		v := i
		if w.start != s.network.source {
			v = vertices - 1 - i
		}
		if firstJobs[v] == 0 {
			continue
		}
		p := parcel{vertex: int32(v), firstJob: firstJobs[v]}
		if busy, firstJobs[v] = true, 0; inWaves {
			s.wave = append(s.wave, p)
			continue
		}
		s.fresh = s.fresh[:0]
		if err = s.collect(w, &p, bucket); err == nil {
			err = s.commit(w, &p, bucket)
		}
	}
	// An enumeration counts its labels only as it commits them, and a whole wave of them could fill the memory.
	const listedTogether = 32
	stretch := vertices
	if w.listing != nil {
		stretch = listedTogether
	}
	for parcels := range slices.Chunk(s.wave, stretch) {
		if err == nil {
			err = s.settleTogether(w, parcels, bucket)
		}
	}
	return busy, err
}

func (s *search) settleTogether(w *sweep, parcels []parcel, bucket int) error {
	err := s.share(len(parcels), func(own *search, i int) error { return own.collect(w, &parcels[i], bucket) })
	for i := 0; i < len(parcels) && err == nil; i++ {
		err = s.commit(w, &parcels[i], bucket)
	}
	return err
}

// collect does a parcel's jobs. Unless labels have bits, it changes only the desk and the vertex's own station.
func (s *search) collect(w *sweep, p *parcel, bucket int) error {
	st := &w.stations[p.vertex]
	if st.beatenIn < bucket {
		st.beaten, st.beatenIn = st.beatenNext, bucket
	}
	least, most := max(int64(bucket)<<s.shift, w.from), min(int64(bucket+1)<<s.shift-1, w.to)
	ceiling := s.ceiling(w, p.vertex, least)
	s.candidates, s.order, s.live = s.candidates[:0], s.order[:0], ^w.expired(p.vertex, least)
	s.openRecords(w, p.vertex, bucket)
	for j := p.firstJob; j != 0; j = w.jobs[j].next {
		p.depth = max(p.depth, w.jobs[j].depth+1)
		ceiling = s.gather(w, &w.jobs[j], least, most, ceiling)
		if err := s.meter.check(); err != nil {
			return err
		}
	}
	s.sortCandidates()
	p.candidates, p.desk, p.start = len(s.order), &s.desk, len(s.fresh)
	err := s.admit(w, p)
	if p.end = len(s.fresh); err == nil && p.end > p.start && w.listing == nil {
		s.remember(w, p.vertex, s.fresh[p.start:])
	}
	return err
}

// commit makes a batch of a parcel's labels.
func (s *search) commit(w *sweep, p *parcel, bucket int) error {
	w.candidates += p.candidates
	start, labels := int32(w.count()), p.desk.fresh[p.start:p.end]
	if w.listing == nil {
		w.labels = appendWords(w.labels, labels)
	}
	for ; w.listing != nil && len(labels) > 0; labels = labels[w.stride:] {
		if err := w.listing.admit(w.side, p.vertex, labels[:w.stride]); err != nil {
			return err
		}
	}
	if int(start) == w.count() {
		return nil
	}
	if w.most > 0 && w.count() > w.most {
		return errLopsided
	}
	b := w.closeBatch(p.vertex, start, p.depth, bucket)
	if b.cheapest < -unreachable/2 {
		return errors.New("a path is so long that its reduced cost overflows")
	}
	s.schedule(w, p.vertex, b)
	return nil
}

// admit makes fresh labels of the candidates that no cheaper one dominates. An enumeration decides that later.
func (s *search) admit(w *sweep, p *parcel) error {
	s.meter.spend(len(s.order), ticksPerLabel)
	s.siblings.clear()
	for _, c := range s.order {
		switch label := s.candidates[c.at:][:w.stride]; {
		case w.listing != nil:
			s.fresh = appendWords(s.fresh, label)
		case int(p.depth) <= 2*s.network.sets || !s.runsAway(w.side, label):
			s.keep(w.side, p, label)
		case s.stage == component.Exact:
			return errRunaway
		}
		if err := s.meter.check(); err != nil || (s.beam > 0 && len(s.fresh)-p.start == s.beam*w.stride) {
			return err
		}
	}
	return nil
}

// keep appends a label unless one of its parcel dominates it.
func (s *search) keep(side *side, p *parcel, label []int64) {
	switch {
	case s.hasBits():
		if len(s.fresh) > p.start && s.dominatedOnShelves(side, p.vertex, label) {
			return
		}
		s.shelve(side, p.vertex, label)
	case s.sieved:
		if s.dominatedIn(&s.siblings, label) {
			return
		}
		s.siblings.push(label, &s.sketch)
	case s.dominated(label, s.fresh[p.start:]):
		return
	}
	s.fresh = append(s.fresh, label...)
}

func (s *search) runsAway(side *side, label []int64) bool {
	s.arcs = side.appendArcs(s.arcs[:0], int32(label[linkAt]>>32))
	s.meter.spend(len(s.arcs), ticksPerVisit)
	visits := 0
	for _, arc := range s.arcs {
		if s.network.graph.SetEntered(arc) != model.None {
			visits++
		}
	}
	return visits > 2*s.network.sets
}

// remember lets new labels, sorted by cost, dominate later ones.
func (s *search) remember(w *sweep, vertex int32, labels []int64) {
	st := &w.stations[vertex]
	if s.keepsOne() {
		st.beaten, st.beatenNext = labels[costAt], labels[costAt]
		return
	}
	if s.hasBits() {
		return
	}
	if s.sieved {
		st.sieve.merge(&s.siblings)
	} else {
		st.front.merge(labels, w.stride)
	}
	if s.stride > s.flagsAt {
		return
	}
	for ; len(labels) > 0 && labels[costAt] < st.beatenNext; labels = labels[w.stride:] {
		if !s.careful {
			st.beatenNext = labels[costAt]
		} else if labels[ngAt]&s.live&^w.own[vertex] == 0 {
			st.beatenNext = min(st.beatenNext, labels[costAt]+s.table.atStake(labels[cutsAt:s.flagsAt]))
		}
	}
}

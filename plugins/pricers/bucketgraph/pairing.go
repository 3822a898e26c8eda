package bucketgraph

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// A brief has a label's cost and main resource, and from briefSetsAt on its visited sets.
const briefSetsAt = mainAt + 1

// pairing holds the listed halves of an enumeration.
type pairing struct {
	*listing
	forward, backward *side
	// briefs has one for each backward label. Most pairs fail on them, and they are a fraction of the labels' size.
	briefs      []int64
	briefLength int
}

func newPairing(l *listing, forward, backward *side) *pairing {
	p := &pairing{listing: l, forward: forward, backward: backward, briefLength: briefSetsAt + backward.stride - l.tallyAt - visitedAt}
	p.briefs = make([]int64, 0, backward.count()*p.briefLength)
	for label := range slices.Chunk(backward.labels, backward.stride) {
		main := label[mainAt]
		if replaced(label[l.tallyAt:]) {
			main = unreachable
		}
		p.briefs = append(append(p.briefs, label[costAt], main), label[l.tallyAt+visitedAt:]...)
	}
	return p
}

// pairUp joins the halves that visit no set in common, and returns a cheapest joint of each kind.
func (s *search) pairUp(p *pairing, most int) ([]joint, error) {
	const stretch = 16
	kinds := roster{words: p.forward.stride - p.tallyAt}
	whole := make([]int64, kinds.words)
	for first, vertices := 0, len(p.forward.stations); first < vertices; first += stretch {
		found := make([][]joint, min(stretch, vertices-first))
		err := s.share(len(found), func(own *search, i int) (err error) {
			found[i], err = own.pairsAt(p, int32(first+i), most)
			return err
		})
		for i := 0; i < len(found) && err == nil; i++ {
			for _, j := range found[i] {
				s.tallyBefore(p, whole, j.forward, j.arc)
				addTally(whole, p.backward.label(j.backward)[p.tallyAt:])
				kinds.offer(whole, j)
			}
			if s.meter.spend(len(found[i]), ticksPerLabel); len(kinds.joints) > most {
				return nil, errSpent
			}
			err = s.meter.check()
		}
		if err != nil {
			return nil, err
		}
	}
	return kinds.joints, nil
}

// tallyBefore writes the tally of a forward label and the arc to its other half, and tells whether they are elementary.
func (s *search) tallyBefore(p *pairing, tally []int64, number, arc int32) bool {
	set := int32(model.None)
	if s.network.setsOnArcs {
		set = s.network.graph.SetEntered(arc)
	}
	return p.add(tally, p.forward.label(number)[p.tallyAt:], arc, set)
}

// pairsAt returns the elementary joints within the bound whose forward labels are at a vertex.
func (s *search) pairsAt(p *pairing, vertex int32, mostKinds int) (joints []joint, err error) {
	// So many joints at one vertex are hardly all of the same few kinds.
	const jointsPerKind, spareJoints = 2, 1 << 20
	tally := make([]int64, p.forward.stride-p.tallyAt)
	err = s.crossingsAt(vertex, p.forward, p.backward, &s.bound, func(number int32, step *step) error {
		if s.tallyBefore(p, tally, number, step.arc) {
			joints = s.appendPartners(joints, p, joint{forward: number, arc: step.arc}, step.to, tally[visitedAt:])
		}
		if (len(joints)-spareJoints)/jointsPerKind > mostKinds {
			return errSpent
		}
		return s.meter.check()
	})
	return joints, err
}

// appendPartners is meet for listed labels, which must not have visited the same sets as the probe.
func (s *search) appendPartners(joints []joint, p *pairing, j joint, vertex int32, visited []int64) []joint {
	probe, other, checks := s.probe, p.backward, 0
	spare, room := s.bound-probe[costAt], s.network.main.limit-probe[mainAt]
	batches := other.stations[s.meeting(vertex)].batches[:s.completionAt(other, vertex, probe[mainAt]).batches]
	for i := len(batches) - 1; i >= 0 && batches[i].cheapestSoFar < spare; i-- {
		b := &batches[i]
		briefs := p.briefs[int(b.start)*p.briefLength : int(b.end)*p.briefLength]
		for j.backward = b.start; len(briefs) > 0 && briefs[costAt] < spare; briefs, j.backward = briefs[p.briefLength:], j.backward+1 {
			clash := (room - briefs[mainAt]) >> 63
			for w, sets := range briefs[briefSetsAt:][:len(visited)] {
				clash |= sets & visited[w]
			}
			if clash != 0 {
				continue
			}
			label := other.label(j.backward)
			if checks += ticksPerExtension; (s.flagsAt == s.stride || s.extrasFit(other, label)) &&
				s.table.joined(label[costAt], spare, probe[cutsAt:s.flagsAt], label[cutsAt:s.flagsAt]) < spare {
				joints = append(joints, j)
			}
		}
		checks += int(j.backward-b.start) + 2
	}
	s.meter.spend(checks+2, ticksPerCheck)
	return joints
}

// addTally makes the tally of a path from those of its halves.
func addTally(whole, second []int64) {
	for w := visitedAt; w < len(whole); w++ {
		whole[w] |= second[w]
	}
	whole[signatureAt] += second[signatureAt]
	setTrueCost(whole, trueCost(whole)+trueCost(second))
}

// roster keeps a cheapest path for each signature and group of visited sets.
type roster struct {
	words   int
	joints  []joint
	tallies []int64
	index   chains
}

func (r *roster) offer(tally []int64, j joint) {
	key := tallyKey(tally, 0)
	for number := r.index.first(key); number >= 0; number = r.index.next(number, key) {
		if known := r.tallies[int(number)*r.words:][:r.words]; slices.Equal(known[signatureAt:], tally[signatureAt:]) {
			if trueCost(tally) < trueCost(known) {
				known[trueCostAt], r.joints[number] = tally[trueCostAt], j
			}
			return
		}
	}
	r.joints, r.tallies = append(r.joints, j), appendWords(r.tallies, tally)
	r.index.add(key)
}

package bucketgraph

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// mostListedArcs keeps a list of long paths within the size of a message.
const mostListedArcs = 1 << 27

// enumerate lists the elementary paths within the gap. It follows eliminate, whose labels tell which partial paths
// can be completed, and runs on the windows that it returned.
func (s *search) enumerate(request *component.ReduceRequest, windows []window, paths *component.PathList) error {
	defer s.setWindows(s.windows)
	defer func() { s.sweep = sweep{} }()
	s.setWindows(windows)
	s.openCourses(0)
	// Listed labels are never compared by their remainders, so memory is free. The completions, which forget, are only
	// cheaper for it.
	if request.FullMemory {
		s.table.rememberAll()
	}
	l, bound := newListing(s, request), s.bound
	tallyWords := visitedAt + (s.network.sets+63)/64
	list := func(c *course, to int64, against *side) (*side, error) {
		halves := &side{}
		s.begin(halves, c, s.stride+tallyWords)
		l.begin()
		return halves, s.run(sweep{side: halves, to: to, against: against, bound: bound, listing: l})
	}
	forward, err := list(s.ahead, s.half, s.opposite)
	backward := forward
	if err == nil && !s.symmetric {
		backward, err = list(s.back, s.network.main.limit-s.half-1, &s.forward)
	}
	if err != nil {
		return err
	}
	joints, err := s.pairUp(newPairing(l, forward, backward), request.MaxPaths)
	if err != nil {
		return err
	}
	for _, j := range joints {
		s.arcs = s.appendPath(s.arcs[:0], forward, backward, j)
		if paths.Append(model.Path{Graph: s.graph, Arcs: s.arcs}); len(paths.Arcs) > mostListedArcs {
			return errSpent
		}
	}
	return nil
}

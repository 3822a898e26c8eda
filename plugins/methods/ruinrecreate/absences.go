package ruinrecreate

// absences packs customers into few vehicles, after Christiaens and Vanden Berghe (2020). It allows no fault and leaves
// out who does not fit, and prefers to leave out those that have seldom been. Unlike prices, it is not misled where the
// model lacks the arcs that would be late.
type absences struct {
	// counts is nil unless the walker works this way.
	counts []float64
	// usualPrices apply again once everybody is served.
	usualPrices faults
}

// beginPacking makes any fault dearer than a customer who is left out.
func (w *walker) beginPacking(counts []float64) {
	w.absences = absences{counts: counts, usualPrices: w.prices}
	for kind := range kinds {
		w.prices[kind] = highestPrice * w.forbidden
	}
	w.prices[shortfall] = w.usualPrices[shortfall]
}

func (w *walker) endPacking() {
	if w.counts != nil {
		w.prices, w.counts = w.usualPrices, nil
	}
}

// packsBetter judges a move, and counts the absences that it leaves.
func (w *walker) packsBetter(next *score, temperature float64) (better bool) {
	change := 0.0
	for _, c := range w.unserved {
		change += w.counts[c]
	}
	for _, c := range w.current.unserved {
		change -= w.counts[c]
	}
	more := len(w.unserved) - len(w.current.unserved)
	rise := next.cost - w.now.cost - float64(more)*w.forbidden + w.charge(&next.faults) - w.charge(&w.now.faults)
	switch {
	case rise > w.forbidden/2:
	case more < 0 || change < 0 || rise < -w.forbidden/2:
		better = true
	case change == 0:
		better = rise < temperature*w.random.ExpFloat64()
	}
	left := w.current.unserved
	if better {
		left = w.unserved
	}
	for _, c := range left {
		w.counts[c]++
	}
	return better
}

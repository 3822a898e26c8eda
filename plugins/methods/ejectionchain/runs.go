package ejectionchain

import "math"

// The moves of a run, for each task.
const shortRun, longRun = 50, 400

// startRun begins from the Lagrangian solution at first, and then in turn from beliefs, the guide and the best solution.
func (m *method) startRun() {
	if m.search == nil {
		m.search = newSearch(m.lagrangian, m.settings.MaxLinks, m.random)
		if m.settings.ProofShare > 0 {
			m.proof = newProof(m.lagrangian)
		}
	}
	turn := m.runs % 6
	m.runs, m.idleRuns = m.runs+1, m.idleRuns+1
	scale := m.scale()
	m.search.temperature = scale / 2
	switch {
	case m.runs == 1:
		m.searchFrom(make([]float64, len(m.instance.taskOf)), shortRun)
	case m.guide != nil && (turn == 2 || turn == 5):
		m.searchFrom(m.blurredGuide(), 2*shortRun)
	case m.best != nil && turn == 3:
		m.search.temperature = scale * m.between(0.3, 3)
		m.searchFrom(m.best, longRun)
	default:
		// Without beliefs the search goes on from where it is.
		m.beliefs = newBeliefs(m.lagrangian, scale*m.between(1.5, 5), m.random)
		m.movesLeft = shortRun * len(m.instance.offers)
		m.ticks += int64(100 * len(m.instance.offers))
	}
}

// scale is a task's share of the gap between the best solution and the bound. It sets the temperatures, so that they
// fall as the solutions improve.
func (m *method) scale() float64 {
	if math.IsInf(m.target, 1) {
		return m.search.regret / 4
	}
	return max(m.target-m.lagrangian.bound, 1e-9*m.lagrangian.spread) / float64(len(m.instance.offers))
}

// between draws a number whose logarithm is uniform.
func (m *method) between(least, most float64) float64 {
	return least * math.Pow(most/least, m.random.Float64())
}

// blurredGuide scores the offers so that each wins about as often as its value in the guide says.
func (m *method) blurredGuide() []float64 {
	scores := make([]float64, len(m.guide))
	for variable, value := range m.guide {
		if value > 0 {
			scores[variable] = value / m.random.ExpFloat64()
		}
	}
	return scores
}

func (m *method) searchFrom(scores []float64, length int) {
	m.search.restart(scores)
	m.movesLeft = length * len(m.instance.offers)
	m.record()
}

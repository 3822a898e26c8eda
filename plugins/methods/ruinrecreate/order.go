package ruinrecreate

import (
	"cmp"
	"slices"
)

type keyed struct {
	key      float64
	customer int32
}

// sortPending draws one of several orders.
func (m *mover) sortPending() {
	m.random.Shuffle(len(m.pending), func(i, j int) { m.pending[i], m.pending[j] = m.pending[j], m.pending[i] })
	key := m.drawKey()
	if key == nil {
		return
	}
	m.keyed = m.keyed[:0]
	for _, c := range m.pending {
		m.keyed = append(m.keyed, keyed{key(m, &m.customers[c]), c})
	}
	slices.SortFunc(m.keyed, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
	for i, k := range m.keyed {
		m.pending[i] = k.customer
	}
}

// drawKey returns nil for a random order.
func (m *mover) drawKey() func(*mover, *customer) float64 {
	const yieldRate, windowRate = 0.5, 0.3
	if m.optional && m.random.Float64() < yieldRate {
		if m.random.IntN(2) == 0 {
			return func(m *mover, c *customer) float64 { return -c.prize * (0.5 + m.random.Float64()) }
		}
		return func(m *mover, c *customer) float64 {
			return -c.prize * (0.5 + m.random.Float64()) / max(c.weight, 1e-9)
		}
	}
	if len(m.fleets[0].clocks) > 0 && m.random.Float64() < windowRate {
		switch m.random.IntN(3) {
		case 0:
			return func(_ *mover, c *customer) float64 { return c.closes - c.opens }
		case 1:
			return func(_ *mover, c *customer) float64 { return c.opens }
		}
		return func(_ *mover, c *customer) float64 { return -c.closes }
	}
	switch draw := m.random.IntN(11); {
	case draw < 4:
		return func(_ *mover, c *customer) float64 { return -c.weight }
	case draw < 6:
		return func(_ *mover, c *customer) float64 { return -c.remoteness }
	case draw < 7:
		return func(_ *mover, c *customer) float64 { return c.remoteness }
	}
	return nil
}

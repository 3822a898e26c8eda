package model

import (
	"encoding/json"
	"fmt"
)

// Annex is data that a problem passes to the components that know it by name, such as a separator of its own.
type Annex struct {
	Name string
	JSON []byte
}

// Annex attaches a value, as JSON.
func (b *Builder) Annex(name string, value any) {
	content, err := json.Marshal(value)
	if err != nil {
		b.fail("annex %q: %v", name, err)
	}
	b.model.Annexes = append(b.model.Annexes, Annex{Name: name, JSON: content})
}

// ReadAnnex fills what target points to, and tells whether the model has an annex of that name.
func (m *Model) ReadAnnex(name string, target any) (found bool, err error) {
	for _, annex := range m.Annexes {
		if annex.Name != name {
			continue
		}
		if err := json.Unmarshal(annex.JSON, target); err != nil {
			return true, fmt.Errorf("annex %q: %w", name, err)
		}
		return true, nil
	}
	return false, nil
}

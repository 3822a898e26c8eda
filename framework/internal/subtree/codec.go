package subtree

import (
	"encoding/gob"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// record is one value of a gob stream. A frontier is a record for each shared part, base and node, each before its
// first use, and then one with the Rest. Records refer to earlier ones by their number from 1; zero stands for none.
type record struct {
	Row        *Row
	Ng         []model.Indices
	Eliminated []byte
	Pool       *component.PathList
	Usable     *model.Linear
	Outside    []int32
	// Base and Node are without their shared parts. Parts names those of a base in the order of the fields above,
	// rows last, and the base of a node.
	Base  *Base
	Node  *Node
	Parts []int
	Rest  *Frontier
}

const fixedParts = 5

type writer struct {
	encoder *gob.Encoder
	numbers map[any]int
	count   int
	err     error
}

// put writes a record unless its key has been seen, and returns its number.
func (w *writer) put(key any, build func() record) int {
	if w.numbers[key] == 0 {
		if r := build(); w.err == nil {
			w.err = w.encoder.Encode(r)
		}
		w.count++
		w.numbers[key] = w.count
	}
	return w.numbers[key]
}

func putSlice[T any](w *writer, items []T, r record) int {
	type key struct {
		first  *T
		length int
	}
	if len(items) == 0 {
		return 0
	}
	return w.put(key{&items[0], len(items)}, func() record { return r })
}

func putPointer[T any](w *writer, item *T, r record) int {
	if item == nil {
		return 0
	}
	return w.put(item, func() record { return r })
}

func (w *writer) putBase(b *Base) int {
	if b == nil {
		return 0
	}
	return w.put(b, func() record {
		parts := []int{
			putSlice(w, b.Ng, record{Ng: b.Ng}), putSlice(w, b.Eliminated, record{Eliminated: b.Eliminated}), putPointer(w, b.Pool, record{Pool: b.Pool}),
			putPointer(w, b.Usable, record{Usable: b.Usable}), putSlice(w, b.Master.Outside, record{Outside: b.Master.Outside}),
		}
		for _, row := range b.Master.Added {
			parts = append(parts, putPointer(w, row, record{Row: row}))
		}
		bare := *b
		bare.Ng, bare.Eliminated, bare.Pool, bare.Usable, bare.Master.Outside, bare.Master.Added = nil, nil, nil, nil, nil, nil
		return record{Base: &bare, Parts: parts}
	})
}

// Write adds a frontier to a stream. What its nodes share is written once.
func (f Frontier) Write(encoder *gob.Encoder) error {
	w := &writer{encoder: encoder, numbers: map[any]int{}}
	for _, node := range f.Nodes {
		bare := *node
		bare.Base = nil
		putPointer(w, &bare, record{Node: &bare, Parts: []int{w.putBase(node.Base)}})
	}
	f.Nodes = nil
	putPointer(w, &f, record{Rest: &f})
	return w.err
}

var errDangling = errors.New("a node refers to a part that is missing")

// Read takes a frontier from a stream. Check it before use.
func Read(decoder *gob.Decoder) (Frontier, error) {
	var nodes []*Node
	for records := []*record{{}}; ; {
		r := &record{}
		if err := decoder.Decode(r); err != nil {
			return Frontier{}, err
		}
		var parts []*record
		for _, number := range r.Parts {
			if number < 0 || number >= len(records) {
				return Frontier{}, errDangling
			}
			parts = append(parts, records[number])
		}
		switch b := r.Base; {
		case r.Rest != nil:
			r.Rest.Nodes = nodes
			return *r.Rest, nil
		case r.Node != nil && len(parts) == 1:
			r.Node.Base, nodes = parts[0].Base, append(nodes, r.Node)
		case b != nil && len(parts) >= fixedParts:
			b.Ng, b.Eliminated, b.Pool, b.Usable, b.Master.Outside = parts[0].Ng, parts[1].Eliminated, parts[2].Pool, parts[3].Usable, parts[4].Outside
			for _, part := range parts[fixedParts:] {
				b.Master.Added = append(b.Master.Added, part.Row)
			}
		case r.Node != nil || b != nil:
			return Frontier{}, errDangling
		}
		r.Parts, records = nil, append(records, r)
	}
}

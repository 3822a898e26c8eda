package farm

import (
	"bytes"
	"encoding/gob"

	"github.com/cutprice/cutprice/framework/internal/subtree"
)

// Encode makes a payload of a value and, unless it is nil, a frontier.
func Encode(value any, frontier *subtree.Frontier) ([]byte, error) {
	var payload bytes.Buffer
	encoder := gob.NewEncoder(&payload)
	err := encoder.Encode(value)
	if err == nil && frontier != nil {
		err = frontier.Write(encoder)
	}
	return payload.Bytes(), err
}

// Decode is the reverse of Encode.
func Decode(payload []byte, value any, frontier *subtree.Frontier) error {
	decoder := gob.NewDecoder(bytes.NewReader(payload))
	err := decoder.Decode(value)
	if err == nil && frontier != nil {
		*frontier, err = subtree.Read(decoder)
	}
	return err
}

package remote

import (
	"fmt"
	"reflect"
	"strings"
	"sync"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
)

// nothing and verdict stand for the results that are no structs.
type (
	nothing struct{}
	verdict struct{ Yes bool }
)

// messageFor makes the message that has a contract type's name.
func messageFor(t reflect.Type) (proto.Message, error) {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	name := strings.ToUpper(t.Name()[:1]) + t.Name()[1:]
	kind, err := protoregistry.GlobalTypes.FindMessageByName(protoreflect.FullName("cutprice.v1." + name))
	if err != nil {
		return nil, fmt.Errorf("the protocol has no message %s: %w", name, err)
	}
	return kind.New().Interface(), nil
}

func encode(value any) ([]byte, error) {
	message, err := messageFor(reflect.TypeOf(value))
	if err != nil {
		return nil, err
	}
	convert(reflect.ValueOf(message).Elem(), reflect.ValueOf(value))
	return proto.Marshal(message)
}

// decode fills what target points to.
func decode(payload []byte, target any) error {
	message, err := messageFor(reflect.TypeOf(target))
	if err == nil {
		err = proto.Unmarshal(payload, message)
	}
	if err == nil {
		convert(reflect.ValueOf(target).Elem(), reflect.ValueOf(message))
	}
	return err
}

// convert copies between a contract type and its message, either way, field by field. Slices of numbers are shared.
func convert(to, from reflect.Value) {
	if from.Kind() == reflect.Pointer {
		if from.IsNil() {
			return
		}
		from = from.Elem()
	}
	if to.Kind() == reflect.Pointer {
		to.Set(reflect.New(to.Type().Elem()))
		to = to.Elem()
	}
	switch to.Kind() {
	case reflect.Struct:
		for _, pair := range matchingFields(to.Type(), from.Type()) {
			convert(to.Field(pair[0]), from.Field(pair[1]))
		}
	case reflect.Slice:
		convertSlice(to, from)
	case reflect.String:
		// File names need not be UTF-8, but a message's strings must.
		to.SetString(strings.ToValidUTF8(from.String(), "\ufffd"))
	case reflect.Int, reflect.Int32, reflect.Int64:
		to.SetInt(from.Int())
	default:
		to.Set(from)
	}
}

func convertSlice(to, from reflect.Value) {
	if from.Len() == 0 {
		return
	}
	if to.Type() == from.Type() && to.Type().Elem().Kind() != reflect.String {
		to.Set(from)
		return
	}
	to.Grow(from.Len())
	to.SetLen(from.Len())
	for i := range from.Len() {
		convert(to.Index(i), from.Index(i))
	}
}

var fieldPairs sync.Map

// matchingFields pairs the indices of the fields whose names differ only in case and underscores.
func matchingFields(to, from reflect.Type) [][2]int {
	key := [2]reflect.Type{to, from}
	if pairs, known := fieldPairs.Load(key); known {
		return pairs.([][2]int)
	}
	plain := func(f reflect.StructField) string { return strings.ToLower(strings.ReplaceAll(f.Name, "_", "")) }
	var pairs [][2]int
	for i := range to.NumField() {
		for j := range from.NumField() {
			if a, b := to.Field(i), from.Field(j); a.IsExported() && b.IsExported() && plain(a) == plain(b) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	fieldPairs.Store(key, pairs)
	return pairs
}

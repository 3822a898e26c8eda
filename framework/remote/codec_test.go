package remote

import (
	"reflect"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

// fill gives every field a value of its own, so that one that the protocol lacks or confuses is noticed.
func fill(value reflect.Value, counter *int) {
	*counter++
	switch value.Kind() {
	case reflect.Pointer:
		value.Set(reflect.New(value.Type().Elem()))
		fill(value.Elem(), counter)
	case reflect.Struct:
		for i := range value.NumField() {
			fill(value.Field(i), counter)
		}
	case reflect.Slice:
		value.Set(reflect.MakeSlice(value.Type(), 2, 2))
		fill(value.Index(0), counter)
		fill(value.Index(1), counter)
	case reflect.String:
		value.SetString(string(rune('a' + *counter)))
	case reflect.Bool:
		value.SetBool(true)
	default:
		value.Set(reflect.ValueOf(*counter).Convert(value.Type()))
	}
}

func TestEveryRequestAndResponseCrossesWhole(t *testing.T) {
	types := []reflect.Type{reflect.TypeFor[catalog](), reflect.TypeFor[opening](), reflect.TypeFor[verdict]()}
	for _, kind := range []component.Kind{
		component.KindProblem, component.KindMethod, component.KindLP, component.KindMIP, component.KindSAT,
		component.KindPricer, component.KindSeparator, component.KindBrancher, component.KindHeuristic,
	} {
		for method := range reflect.TypeOf(proxyFor(kind, nil)).Methods() {
			if method.Name == "Close" {
				continue
			}
			types = append(types, method.Type.In(2))
			if result := method.Type.Out(0); result.Kind() == reflect.Struct || result.Kind() == reflect.Pointer {
				types = append(types, result)
			}
		}
	}
	for _, kind := range types {
		sent, received := reflect.New(kind), reflect.New(kind)
		fill(sent.Elem(), new(0))
		payload, err := encode(sent.Elem().Interface())
		if err == nil {
			err = decode(payload, received.Interface())
		}
		if err != nil || !reflect.DeepEqual(sent.Interface(), received.Interface()) {
			t.Errorf("%v: error %v; sent %+v, received %+v", kind, err, sent.Elem(), received.Elem())
		}
	}
}

func TestAFileNameNeedNotBeUTF8(t *testing.T) {
	var file component.File
	payload, err := encode(component.File{Name: "M\xfcller.vrp", Content: []byte{0xfc}})
	if err != nil || decode(payload, &file) != nil || file.Name != "M\ufffdller.vrp" || file.Content[0] != 0xfc {
		t.Errorf("error %v, file %+v", err, file)
	}
}

package checkpoint

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"
	"reflect"

	"github.com/cutprice/cutprice/framework/model"
)

// Fingerprint tells models apart. Empty fields do not count, so it stays the same when a release adds one.
func Fingerprint(m *model.Model) [sha256.Size]byte {
	hash := sha256.New()
	buffered := bufio.NewWriter(hash)
	digest(buffered, reflect.ValueOf(m))
	_ = buffered.Flush()
	return [sha256.Size]byte(hash.Sum(nil))
}

// digest writes to a hash, which never fails.
func digest(w io.Writer, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			digest(w, v.Elem())
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field, value := v.Type().Field(i), v.Field(i); field.IsExported() && !value.IsZero() && (value.Kind() != reflect.Slice || value.Len() > 0) {
				_, _ = io.WriteString(w, field.Name)
				digest(w, value)
			}
		}
		_, _ = io.WriteString(w, ";")
	case reflect.Slice:
		_, _ = fmt.Fprintf(w, "[%d]", v.Len())
		switch numbers := v.Interface().(type) {
		case []byte, []bool, []int32, []int64, []float64:
			_ = binary.Write(w, binary.LittleEndian, numbers)
		default:
			for i := range v.Len() {
				digest(w, v.Index(i))
			}
		}
	default:
		_, _ = fmt.Fprintf(w, "%q", fmt.Sprint(v))
	}
}

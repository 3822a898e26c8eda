package plaintext

import (
	"bytes"
	"compress/gzip"
	"math"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for content, text := range map[string]string{
		"M\xfcller\r\nZo\u00eb\r":      "Müller\nZoë\n",
		"\xff\xfeM\x00\xfc\x00\r\x00":  "Mü\n",
		"\x00a\x00\r\x00\n":            "a\n",
		"\ufeff\ufeffa\r\r\nb\n\r\x1a": "a\nb\n\n",
		"PK\x03\x04\r\n\xfc":           "PK\x03\x04\r\n\xfc",
		"\x01\x00\x02\x00\r\x00":       "\x01\x00\x02\x00\r\x00",
	} {
		if decoded, err := Decode([]byte(content)); err != nil || string(decoded) != text {
			t.Errorf("%q becomes %q: %v", content, decoded, err)
		}
	}
}

func packed(content []byte) []byte {
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	// A buffer takes everything.
	_, _ = writer.Write(content)
	_ = writer.Close()
	return out.Bytes()
}

func TestGunzipKeepsItsLimit(t *testing.T) {
	const size = 3 << 20
	bomb := packed(make([]byte, size))
	if content, err := gunzip(t.Context(), bomb, size); err != nil || len(content) != size {
		t.Errorf("at the limit it has %d bytes: %v", len(content), err)
	}
	if content, err := gunzip(t.Context(), bomb, size-1); content != nil || err == nil || !strings.Contains(err.Error(), "larger than the limit") {
		t.Errorf("beyond the limit it has %d bytes: %v", len(content), err)
	}
	bomb[len(bomb)-5]++
	if _, err := gunzip(t.Context(), bomb, size); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("with a wrong checksum: %v", err)
	}
}

func TestNumber(t *testing.T) {
	for word, value := range map[string]float64{"12.0": 12, "1E3": 1000, "\u22125": -5, "+.5": 0.5, "-0": 0} {
		if read, err := Number(word); err != nil || math.Float64bits(read) != math.Float64bits(value) {
			t.Errorf("%s is read as %v: %v", word, read, err)
		}
	}
	for _, word := range []string{"", "NaN", "inf", "0x10", "1_000", "1,5", "1e13", "1e999"} {
		if read, err := Number(word); err == nil {
			t.Errorf("%q is read as %v", word, read)
		}
	}
}

func FuzzPlainText(f *testing.F) {
	for _, seed := range []string{"a\r\nb\xfc\r", "\xff\xfea\x00\r\x00", "\x00a\x00b", "\xff\xfe\x00\x00a\x00\x00\x00", string(packed([]byte("1 2\n")))} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		if unpacked, err := gunzip(t.Context(), content, 1<<20); err == nil {
			content = unpacked
		}
		text, _ := Decode(content)
		if !IsBinary(content) && (!utf8.Valid(text) || bytes.ContainsRune(text, '\r')) {
			t.Errorf("%q becomes %q", content, text)
		}
	})
}

// Package plaintext undoes how a file was saved: its compression, its encoding and its line ends.
package plaintext

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// MaxSize is the most bytes of a file, packed or unpacked.
const MaxSize = 1 << 30

// ErrHalfCharacter is the fault of a wide encoding that was cut short.
var ErrHalfCharacter = errors.New("the file is cut short: it ends in the middle of a character")

// Decode returns text as UTF-8 with \n for a line end and no byte-order mark. It may be UTF-8, UTF-16 or UTF-32, and
// a line that is none of these is taken for Windows-1252. Binary content, such as an archive, comes back as it is.
// With an error it returns what could be read.
func Decode(content []byte) (text []byte, err error) {
	if wide, width := wideEncoding(content); wide != nil {
		if len(content)%width != 0 {
			err = ErrHalfCharacter
		}
		// The decoders replace what they cannot read.
		content, _ = wide.NewDecoder().Bytes(content)
	} else if IsBinary(content) {
		return content, nil
	}
	content = unifyLineEnds(withoutMarks(content))
	if utf8.Valid(content) {
		return content, err
	}
	legacy := charmap.Windows1252.NewDecoder()
	text = make([]byte, 0, len(content)+len(content)/8)
	for line := range bytes.Lines(content) {
		if !utf8.Valid(line) {
			line, _ = legacy.Bytes(line)
		}
		text = append(text, line...)
	}
	return text, err
}

func withoutMarks(content []byte) []byte {
	const endOfFileInDOS = "\x1a"
	return bytes.TrimSuffix(bytes.TrimLeft(content, "\ufeff"), []byte(endOfFileInDOS))
}

// String is Decode for a reader. It shares the content's memory if it can, since every problem looks at every file.
func String(content []byte) string {
	text, _ := Decode(content)
	return shared(text)
}

func shared(content []byte) string { return unsafe.String(unsafe.SliceData(content), len(content)) }

// Lazily is String for a wide encoding. Of a narrow one it only takes off the marks, without looking at the lines.
func Lazily(content []byte) (text string, decoded bool) {
	if wide, _ := wideEncoding(content); wide != nil {
		return String(content), true
	}
	return shared(withoutMarks(content)), false
}

// NewReader takes off a stream's wide encoding and byte-order mark, for a text that is too large to hold. It leaves the
// line ends, and the bytes of a narrow encoding.
func NewReader(source io.Reader) io.Reader {
	buffered := bufio.NewReader(source)
	// A failure to read comes again later.
	start, _ := buffered.Peek(buffered.Size())
	narrow := io.Reader(buffered)
	if wide, _ := wideEncoding(start); wide != nil {
		narrow = wide.NewDecoder().Reader(buffered)
	}
	return transform.NewReader(narrow, unicode.BOMOverride(transform.Nop))
}

// IsBinary tells content that is no text in a narrow encoding by the control characters near its start.
func IsBinary(content []byte) bool {
	const looked = 8 << 10
	for _, b := range content[:min(len(content), looked)] {
		if b < '\t' || (b > '\r' && b < '\x1a') {
			return true
		}
	}
	return false
}

// wideEncoding goes by the byte-order mark, or else by the zero that each Latin letter has in UTF-16.
func wideEncoding(content []byte) (wide encoding.Encoding, width int) {
	switch start := string(content[:min(len(content), 4)]); {
	case start == "\xff\xfe\x00\x00", start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), 4
	case len(start) < 2:
		return nil, 1
	case start[:2] == "\xff\xfe", isUnmarked(content, 0):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case start[:2] == "\xfe\xff", isUnmarked(content, 1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 1
}

// isUnmarked tells whether most pairs of bytes hold a Latin character at that place, and none a control character.
func isUnmarked(content []byte, place int) bool {
	const looked = 512
	pairs, latin := min(len(content)/2, looked), 0
	for k := range pairs {
		if content[2*k+1-place] == 0 {
			if latin++; IsBinary(content[2*k+place:][:1]) {
				return false
			}
		}
	}
	return 2*latin > pairs
}

// unifyLineEnds takes \r\r\n, which a second conversion for Windows leaves, for one line end.
func unifyLineEnds(content []byte) []byte {
	if bytes.IndexByte(content, '\r') < 0 {
		return content
	}
	text := make([]byte, 0, len(content))
	for {
		line, rest, found := bytes.Cut(content, []byte("\r"))
		if text = append(text, line...); !found {
			return text
		}
		text = append(text, '\n')
		if content, found = bytes.CutPrefix(rest, []byte("\r\n")); !found {
			content = bytes.TrimPrefix(rest, []byte("\n"))
		}
	}
}

package table

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cutprice/cutprice/internal/plaintext"
)

// parts holds the XML files of a workbook, still packed, by their names in lower case.
type parts map[string]*zip.File

func openParts(content []byte) (parts, error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	// Nothing is unpacked to disk, so no path is insecure.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("the workbook is damaged or cut short (%w)", err)
	}
	p, room := parts{}, uint64(plaintext.MaxSize)
	for _, entry := range archive.File {
		// The zip reader holds each entry to the size that it declares.
		if entry.UncompressedSize64 > room {
			return nil, errors.New("unpacked, the workbook is larger than the limit of 1 GiB")
		}
		p[strings.ToLower(strings.TrimPrefix(entry.Name, "/"))], room = entry, room-entry.UncompressedSize64
	}
	return p, nil
}

// part streams the elements of an XML file in bounded memory. It keeps the first fault, after which it seems to end.
type part struct {
	ctx     context.Context
	source  io.Reader
	decoder *xml.Decoder
	// allowance is how much more the current token may read.
	allowance, depth int
	err              error
}

// open reads about the first size bytes of a part.
func (p parts) open(ctx context.Context, name string, size int) *part {
	opened := &part{ctx: ctx}
	if entry := p[strings.ToLower(name)]; entry == nil {
		opened.err = fmt.Errorf("the part %s is missing", plaintext.Quote(name))
	} else {
		// An entry in memory holds nothing that needs closing.
		opened.source, opened.err = entry.Open()
		opened.source = io.LimitReader(opened.source, int64(size))
		opened.decoder = xml.NewDecoder(opened)
	}
	return opened
}

// maxText is far above the 32,767 characters of a cell in Excel.
const maxText = 1 << 20

var errLongText = errors.New("a text is longer than 1 MiB")

func (p *part) Read(buffer []byte) (int, error) {
	if p.allowance <= 0 {
		return 0, errLongText
	}
	if err := p.ctx.Err(); err != nil {
		return 0, err
	}
	read, err := p.source.Read(buffer)
	p.allowance -= read
	return read, err
}

func (p *part) token() (token xml.Token) {
	const maxDepth = 64
	if p.err != nil {
		return nil
	}
	p.allowance = maxText
	switch token, p.err = p.decoder.Token(); token.(type) {
	case xml.StartElement:
		if p.depth++; p.depth > maxDepth {
			p.err = fmt.Errorf("the nesting is deeper than the limit of %d", maxDepth)
		}
	case xml.EndElement:
		p.depth--
	}
	return token
}

// next moves to the next element that starts below a depth, and is false once the element at that depth has ended.
func (p *part) next(depth int) (xml.StartElement, bool) {
	for p.err == nil && p.depth >= depth {
		if start, starts := p.token().(xml.StartElement); starts {
			return start, true
		}
	}
	return xml.StartElement{}, false
}

// elements yields what starts inside the current element, or at first in the whole part.
func (p *part) elements(yield func(xml.StartElement) bool) {
	for depth := p.depth; ; {
		if start, found := p.next(depth); !found || !yield(start) {
			return
		}
	}
}

// text reads to the end of the current element.
func (p *part) text() string {
	var content []byte
	for depth := p.depth; p.err == nil && p.depth >= depth; {
		if data, isText := p.token().(xml.CharData); isText {
			content = p.grow(content, string(data))
		}
	}
	return string(content)
}

func (p *part) grow(content []byte, more string) []byte {
	if len(content)+len(more) > maxText && p.err == nil {
		p.err = errLongText
	}
	return append(content, more...)
}

func (p *part) fault() error {
	if errors.Is(p.err, io.EOF) {
		return nil
	}
	return p.err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

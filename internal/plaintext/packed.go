package plaintext

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
)

// Unpack returns the content of a gzip file, and any other content as it is. A file may have been packed twice, as
// some web servers do.
func Unpack(ctx context.Context, content []byte) (_ []byte, err error) {
	for range 2 {
		if err == nil && bytes.HasPrefix(content, []byte("\x1f\x8b")) {
			content, err = gunzip(ctx, content, MaxSize)
		}
	}
	return content, err
}

// gunzip measures before it keeps anything, so that a small file cannot claim much memory and then be refused.
func gunzip(ctx context.Context, packed []byte, limit int64) ([]byte, error) {
	size, err := inflate(ctx, io.Discard, packed, limit)
	if err != nil {
		return nil, err
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = inflate(ctx, content, packed, limit)
	return content.Bytes(), err
}

func inflate(ctx context.Context, target io.Writer, packed []byte, limit int64) (size int64, err error) {
	const step = 1 << 20
	source, err := gzip.NewReader(bytes.NewReader(packed))
	for err == nil && size <= limit && ctx.Err() == nil {
		var copied int64
		copied, err = io.CopyN(target, source, step)
		size += copied
	}
	switch {
	case size > limit:
		return size, errors.New("unpacked, the file is larger than the limit of 1 GiB")
	case err == nil:
		return size, ctx.Err()
	case errors.Is(err, io.EOF):
		return size, nil
	case errors.Is(err, io.ErrUnexpectedEOF):
		return size, errors.New("the gzip file is cut short")
	}
	return size, fmt.Errorf("the gzip file is damaged: %w", err)
}

// Advice says what to do about a well-known kind of file that no problem reads. It is empty for any other.
func Advice(content []byte) string {
	if bytes.HasPrefix(content, []byte("PK")) && bytes.Contains(content, []byte("xl/workbook.xml")) {
		return ""
	}
	for _, kind := range []struct{ start, advice string }{
		{"BZh", "it is packed with bzip2; unpack it, or pack it with gzip"},
		{"\xfd7zXZ", "it is packed with xz; unpack it, or pack it with gzip"},
		{"\x28\xb5\x2f\xfd", "it is packed with zstd; unpack it, or pack it with gzip"},
		{"7z\xbc\xaf", "it is a 7z archive; unpack it"},
		{"\xd0\xcf\x11\xe0", "it is an old or a password-protected Office file; save it as .xlsx without a password, or as CSV"},
		{"PK\x03\x04", "it is a zip archive, but no .xlsx workbook or GTFS feed; unpack it, or save it as .xlsx or CSV"},
		{"%PDF-", "it is a PDF document"},
		{"{\\rtf", "it is rich text; save it as plain text"},
		{"<!DOCTYPE html", "it is a web page, perhaps from a download that failed"},
		{"version https://git-lfs", "it is a pointer of Git LFS; fetch the file itself with git lfs pull"},
	} {
		if bytes.HasPrefix(content, []byte(kind.start)) {
			return kind.advice
		}
	}
	return ""
}
